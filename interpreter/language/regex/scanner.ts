import { EclError } from '../values/error.js';
import {
  posixMembers,
  propertyMembers,
  rangeMembers,
  shorthandSet,
  unionSource,
  type Alphabet,
  type CharacterSet,
} from './characters.js';

const CONTROLS = new Map(Object.entries({ a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 }));

/** Short enough for a message. */
export function quotedPattern(text: string): string {
  return `'${text.length > 500 ? `${text.slice(0, 500)}…` : text}'`;
}

/** A place in a pattern or a replacement, with the parts of the syntax that stand for characters. */
export class Scanner {
  at = 0;

  constructor(
    readonly text: string,
    public alphabet: Alphabet,
    private readonly subject = 'pattern',
  ) {}

  get isDone(): boolean {
    return this.at >= this.text.length;
  }

  /** Takes what a sticky expression matches here. */
  take(expression: RegExp): RegExpExecArray | undefined {
    expression.lastIndex = this.at;
    const match = expression.exec(this.text) ?? undefined;
    if (match) this.at = expression.lastIndex;
    return match;
  }

  takeCodePoint(): number {
    return this.take(/./suy)?.[0].codePointAt(0) ?? this.fail('it ends too soon');
  }

  fail(reason: string): never {
    throw new EclError(
      `Error in regex ${this.subject}: ${reason}, at offset ${this.at} of ${quotedPattern(this.text)}.`,
    );
  }

  /** The character that an escape stands for. The backslash has been taken. */
  escapedCharacter(): number {
    const numeric = this.take(
      /x\{ *([\da-fA-F]+) *\}|N\{U\+([\da-fA-F]+)\}|x([\da-fA-F]{0,2})|o\{([0-7]+)\}|([0-7]{1,3})/y,
    );
    if (numeric) {
      const hex = numeric[1] ?? numeric[2] ?? numeric[3];
      const code = hex === undefined ? parseInt(numeric[4] ?? numeric[5] ?? '', 8) : parseInt(`0${hex}`, 16);
      return code > (this.alphabet === 'bytes' ? 0xff : 0x10ffff) ? this.fail('a character code is too large') : code;
    }
    const control = this.take(/c([ -~])/y)?.[1];
    if (control) return control.toUpperCase().charCodeAt(0) ^ 64;
    // Releases of the platform that matched with ICU took this form, so it is common in published code.
    const unit = this.take(/u([\da-fA-F]{4})/y)?.[1];
    if (unit) return this.fail(`PCRE2 has no \\u${unit}, so write \\x{${unit}}`);
    const letter = this.take(/[a-zA-Z]/y)?.[0];
    if (!letter) return this.takeCodePoint();
    return CONTROLS.get(letter) ?? this.fail(`\\${letter} is not an escape that is allowed here`);
  }

  /** The set that an escape stands for, if it stands for one. The backslash has been taken. */
  escapedSet(): CharacterSet | undefined {
    const property = this.take(/([pP])(?:\{(\^?)([^}]*)\}|(\w))/y);
    if (!property) return shorthandSet(this.take(/[dhsvw]/iy)?.[0] ?? '', this.alphabet);
    const name = property[3] ?? property[4] ?? '';
    const members = propertyMembers(name) ?? this.fail(`'${name}' is not a Unicode property`);
    return { members, negated: (property[1] === 'P') !== Boolean(property[2]) };
  }

  /** The text after `\Q`, up to `\E` or the end. */
  quoted(): string | undefined {
    return this.take(/\\Q(.*?)(?:\\E|$)/sy)?.[1];
  }

  /** The source for a class, whose `[` has been taken. */
  characterClass(caseless: boolean, skipsBlanks: boolean): string {
    const negated = Boolean(this.take(/\^/y));
    const items: (CharacterSet | number | 'dash')[] = [];
    while (items.length === 0 || !this.take(/\]/y)) {
      if (this.isDone) this.fail('a character class has no closing ]');
      const quoted = this.quoted();
      if (quoted !== undefined) items.push(...Array.from(quoted, (character) => character.codePointAt(0) ?? 0));
      else if (!this.take(skipsBlanks ? /\\E|[ \t]/y : /\\E/y)) items.push(this.classItem(caseless));
    }
    const sets: CharacterSet[] = [];
    for (let index = 0; index < items.length; index++) {
      const isRange = items[index + 1] === 'dash' && index + 2 < items.length;
      const [first, last] = [items[index], items[isRange ? (index += 2) : index]].map((end) =>
        end === 'dash' ? 45 : end,
      );
      if (typeof first === 'object' && !isRange) sets.push(first);
      else if (typeof first !== 'number' || typeof last !== 'number' || last < first) this.fail('a range is not valid');
      else sets.push({ members: rangeMembers(first, last, caseless ? this.alphabet : undefined), negated: false });
    }
    return unionSource(sets, negated);
  }

  private classItem(caseless: boolean): CharacterSet | number | 'dash' {
    const [posix, caret, name = ''] = this.take(/\[:(\^?)(\w+):\]/y) ?? [];
    if (posix) {
      const members = posixMembers(caseless && /^(?:upper|lower)$/.test(name) ? 'alpha' : name, this.alphabet);
      return { members: members ?? this.fail(`${posix} is not a POSIX class`), negated: Boolean(caret) };
    }
    if (this.take(/-/y)) return 'dash';
    if (!this.take(/\\/y)) return this.takeCodePoint();
    return this.take(/b/y) ? 8 : (this.escapedSet() ?? this.escapedCharacter());
  }
}
