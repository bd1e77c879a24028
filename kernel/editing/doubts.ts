// Tells the mistakes of a cell from what may only come of the cells above not having run, or not compiling.
import type { Finding, Verdict } from './findings.js';

/** A cell whose effects are not all known: it has only been compiled, or could not even be. */
export interface Doubt {
  readonly code: string;
  readonly verdict: Verdict;
}

/** The findings that would stand whatever those cells did when they ran. */
export function lasting(findings: readonly Finding[], doubts: readonly Doubt[]): Finding[] {
  const all = [...doubts.flatMap(({ verdict }) => verdict.findings), ...findings];
  // A layout that comes from a file that is yet to be written has no fields, and anything may follow from that.
  if (doubts.length > 0 && all.some(({ code }) => code === 'lookup-failed'))
    return findings.filter(({ code }) => code === 'syntax');
  return findings.filter((finding) => !doubts.some((doubt) => mayMend(doubt, finding)));
}

function mayMend({ code: text, verdict }: Doubt, { code, subject }: Finding): boolean {
  // Compiling fails as a workunit does only where a magic reads a file, which the cell may write.
  if (code === 'runtime') return true;
  // A cell that compiles has made its definitions, but has not installed its bundles.
  if (verdict.compiles ? code !== 'unknown-module' : !code.startsWith('unknown-')) return false;
  const words = new Set(wordsOf(text));
  return wordsOf(subject).some((word) => words.has(word));
}

function wordsOf(text: string): string[] {
  return text.toUpperCase().match(/\w+/g) ?? [];
}
