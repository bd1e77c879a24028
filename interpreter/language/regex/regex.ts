/**
 * Regular expressions in the platform's dialect, which is PCRE2's. A pattern runs as a JavaScript expression when that
 * gives the same matches, and otherwise on a backtracking matcher of our own. Patterns of the first kind are called plain.
 * A text on which JavaScript might take too long with one goes to a third matcher, which remembers its steps.
 */
import { overLimit } from '../diagnostics/limits.js';
import { counted } from '../diagnostics/words.js';
import { EclError } from '../values/error.js';
import { Backtracker } from './backtracker.js';
import type { Alphabet } from './characters.js';
import { Effort } from './effort.js';
import { characterSize, MatchLimit, type Found } from './found.js';
import { Memoiser } from './memoiser.js';
import { isPlain, nativeRegex } from './native.js';
import { parseRegex } from './parser.js';
import { re2Pattern, type Re2Pattern } from './re2.js';
import { parseReplacement, type Replacer } from './replacement.js';
import { quotedPattern } from './scanner.js';
import type { RegexTree } from './tree.js';

export type { Alphabet };

const CACHE_SIZE = 500;

/** Gives the compiled form of a pattern, and keeps the latest few, since a pattern may vary from row to row. */
export function regexCompiler(alphabet: Alphabet, caseless: boolean): (pattern: string) => Regex {
  const cache = new Map<string, Regex>();
  return (pattern) => {
    let regex = cache.get(pattern);
    if (!regex) {
      if (cache.size >= CACHE_SIZE) cache.clear();
      cache.set(pattern, (regex = new Regex(pattern, alphabet, caseless)));
    }
    return regex;
  };
}

export class Regex {
  private readonly tree: RegexTree;
  private readonly effort: Effort;
  private readonly isPlain: boolean;
  private native: RegExp | undefined;
  /** Null until it is first needed. */
  private memoiser: Memoiser | undefined | null = null;
  private compiled: Backtracker | undefined;
  private lastReplacement: { readonly text: string; readonly replacer: Replacer } | undefined;

  constructor(
    private readonly pattern: string,
    private readonly alphabet: Alphabet,
    caseless: boolean,
  ) {
    this.tree = parseRegex(pattern, alphabet, caseless);
    this.effort = new Effort(this.tree, alphabet);
    this.isPlain = isPlain(this.tree);
    this.native = this.isPlain ? nativeRegex(this.tree) : undefined;
  }

  test(text: string): boolean {
    if (this.native && this.effort.isSafe(text.length)) {
      try {
        this.native.lastIndex = 0;
        return this.native.test(text);
      } catch {
        // The search meets the same failure, and knows another way.
      }
    }
    return this.search(text, 0) !== undefined;
  }

  /** What a group holds in the first match. Empty when there is no match or no such group. */
  find(text: string, group: number): string {
    return this.search(text, 0)?.groups[group] ?? '';
  }

  findAll(text: string): string[] {
    const matches: string[] = [];
    for (let found = this.search(text, 0); found && text !== ''; found = this.searchAfter(text, found)) {
      matches.push(found.groups[0] ?? '');
      if (found.end === text.length) break;
    }
    return matches;
  }

  replace(text: string, replacement: string): string {
    let [result, copied] = ['', 0];
    for (let found = this.search(text, 0); found; found = this.searchAfter(text, found)) {
      result += text.slice(copied, found.start) + this.replacer(replacement)(found.groups);
      copied = found.end;
    }
    return result + text.slice(copied);
  }

  /** The text without what the groups of the first match hold, and then each group. */
  extract(text: string): string[] {
    const machine = this.withinLimits(text, () => this.backtracker.search(text, 0));
    if (!machine) return [text];
    const kept = text.split('');
    const groups = this.tree.groups.slice(1).map((_, index) => {
      const [start = 0, end = 0] = machine.captures.slice(2 * (index + 1));
      kept.fill('', start, end);
      return text.slice(start, end);
    });
    return [kept.join(''), ...groups];
  }

  /** Undefined if RE2 cannot be trusted to find the same. `(*UCP)` gives bytes beyond ASCII a part in words. */
  forRe2(): Re2Pattern | undefined {
    return this.pattern.includes('(*UCP)') ? undefined : re2Pattern(this.tree);
  }

  private get backtracker(): Backtracker {
    return (this.compiled ??= new Backtracker(this.tree));
  }

  private replacer(text: string): Replacer {
    if (this.lastReplacement?.text !== text) {
      this.lastReplacement = { text, replacer: parseReplacement(text, this.tree, this.alphabet) };
    }
    return this.lastReplacement.replacer;
  }

  /** After an empty match PCRE looks for a longer one at the same place, and only then moves on. */
  private searchAfter(text: string, { start, end }: Found): Found | undefined {
    if (start < end) return this.search(text, end);
    if (end === text.length) return undefined;
    return this.search(text, end, true) ?? this.search(text, end + characterSize(text, end));
  }

  private search(text: string, from: number, isRetry = false): Found | undefined {
    if (this.native && !isRetry && this.effort.isSafe(text.length)) {
      try {
        this.native.lastIndex = from;
        const groups = this.native.exec(text);
        return groups ? { start: groups.index, end: this.native.lastIndex, groups } : undefined;
      } catch {
        // JavaScript has found the pattern too large to compile, or the text too long for its stack.
        this.native = undefined;
      }
    }
    return this.withinLimits(text, () => this.countedSearch(text, from, isRetry));
  }

  private withinLimits<T>(text: string, search: () => T): T {
    try {
      return search();
    } catch (error) {
      if (!(error instanceof MatchLimit)) throw error;
      const subject = `On a text of ${counted(text.length, 'character')}, ${quotedPattern(this.pattern)}`;
      const advice = 'Rewrite it so that it can match each stretch of text in only one way.';
      throw new EclError(
        `Error in regex search: ${error.message}. ${subject} needs ${overLimit(error.limit)}. ${advice}`,
      );
    }
  }

  private countedSearch(text: string, from: number, isRetry: boolean): Found | undefined {
    if (this.isPlain && !isRetry) {
      if (this.memoiser === null) this.memoiser = Memoiser.of(this.tree);
      if (this.memoiser) return this.memoiser.search(text, from);
    }
    const machine = this.backtracker.search(text, from, isRetry);
    if (!machine) return undefined;
    const groups = this.tree.groups.map((_, group) => machine.captured(group));
    return { start: machine.captures[0] ?? from, end: machine.at, groups };
  }
}
