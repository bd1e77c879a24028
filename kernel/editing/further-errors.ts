// The compiler stops at its first error. To find the next, the statement at fault is blanked out, with all that depend on
// it, and the rest is compiled again. So no error is shown that only follows from another.
import type { StatementOutline } from '../../interpreter/index.js';
import type { Finding, Verdict } from './findings.js';

const MOST_ERRORS = 10;

/** After one of these, it is not known where the next statement starts, or a second try would be as slow as the first. */
const FINAL = new Set(['syntax', 'magic', 'too-deep', 'expansion-limit']);

export async function withFurtherErrors(
  code: string,
  compile: (code: string) => Verdict | Promise<Verdict>,
  outline: (code: string) => readonly StatementOutline[],
): Promise<Verdict> {
  const first = await compile(code);
  const findings = [...first.findings];
  const lost = new Set<string>();
  for (let [verdict, rest, count] = [first, code, 1]; count < MOST_ERRORS; count++) {
    const error = verdict.findings.at(-1);
    if (error?.problem.severity !== 'error' || !error.isTraced || FINAL.has(error.code)) break;
    const { start } = error.problem;
    const shorter = blankedFrom(start, rest, outline(rest), lost);
    if (shorter === rest || shorter.slice(start).trim() === '') break;
    verdict = await compile((rest = shorter));
    // A macro of another cell can use a name that is not among the words of its call.
    const isNews = (each: Finding): boolean =>
      !lost.has(each.subject.toUpperCase()) && !findings.some((known) => isSame(known, each));
    findings.push(...verdict.findings.filter(isNews));
  }
  return { compiles: first.compiles, findings };
}

/** Blanks out the statement at an offset and those that may depend on it, and adds their names to `lost`. */
function blankedFrom(offset: number, code: string, statements: readonly StatementOutline[], lost: Set<string>): string {
  let rest = code;
  for (const { start, end, defines, mentions } of statements) {
    if (end <= offset || (start > offset && !mentions.some((name) => lost.has(name)))) continue;
    if (!defines) return rest.slice(0, start);
    for (const name of defines) lost.add(name);
    rest = rest.slice(0, start) + rest.slice(start, end).replace(/[^\r\n]/g, ' ') + rest.slice(end);
  }
  return rest;
}

function isSame({ problem: a }: Finding, { problem: b }: Finding): boolean {
  return a.start === b.start && a.message === b.message;
}
