/** Parses the PCRE2 dialect. */
import { LIMITS, overLimit } from '../diagnostics/limits.js';
import { caseFolder, rangeMembers, shorthandSet, unionSource, type Alphabet } from './characters.js';
import { Scanner } from './scanner.js';
import {
  EMPTY,
  groupsCalled,
  type Condition,
  type GroupReference,
  type Look,
  type Place,
  type RegexNode,
  type RegexTree,
  type Verb,
} from './tree.js';

const END_OF_LAST_LINE = String.raw`(?=\n?$)`;
const PLACES: Readonly<Record<string, Place>> = { '^': 'start', $: 'end', [END_OF_LAST_LINE]: 'endOfLastLine' };

export function parseRegex(pattern: string, alphabet: Alphabet, caseless: boolean): RegexTree {
  return new Parser(pattern, alphabet).parse(caseless);
}

class Parser extends Scanner {
  /** The letters of the options in force. `X` stands for `xx`. */
  private options = '';
  private groupCount = 0;
  private depth = 0;
  private readonly groups: RegexNode[] = [];
  private readonly names = new Map<string, number[]>();
  private readonly references: GroupReference[] = [];

  parse(caseless: boolean): RegexTree {
    this.options = caseless ? 'i' : '';
    const settings = this.take(/(?:\(\*(?:UTF|UCP|LF|NO_JIT|NO_START_OPT|NO_AUTO_POSSESS|LIMIT_\w+=\d+)\))*/y);
    if (settings?.[0].includes('UCP')) this.alphabet = 'unicode';
    const root = choiceOf(this.alternatives());
    if (!this.isDone) this.fail('a ) has no opening (');
    this.groups[0] = root;
    const tree = { root, groups: this.groups, names: this.names, foldCase: caseFolder(this.alphabet) };
    const missing = this.references.find((target) => !this.groups[groupsCalled(tree, target)[0] ?? -1]);
    return missing === undefined ? tree : this.fail(`there is no group ${missing}`);
  }

  private has(option: string): boolean {
    return this.options.includes(option);
  }

  /** In `(?|...)` each alternative numbers its groups from the same start. */
  private alternatives(resetsGroups = false): RegexNode[] {
    const members: RegexNode[] = [];
    const start = this.groupCount;
    let most = start;
    do {
      if (resetsGroups) this.groupCount = start;
      members.push(this.sequence());
      most = Math.max(most, this.groupCount);
    } while (this.take(/\|/y));
    this.groupCount = most;
    return members;
  }

  private sequence(): RegexNode {
    const members: RegexNode[] = [];
    this.skipComments();
    while (!this.take(/(?=[|)]|$)/y)) {
      const quoted = this.quoted();
      if (quoted === undefined) members.push(this.atom());
      else for (const character of quoted) members.push(this.literal(character.codePointAt(0) ?? 0));
      this.skipComments();
      members.push(this.quantified(members.pop() ?? EMPTY));
      this.skipComments();
    }
    return members.length === 1 && members[0] ? members[0] : { kind: 'sequence', members };
  }

  private skipComments(): void {
    this.take(this.has('x') ? /(?:\(\?#[^)]*\)|\\E|[\t-\r ]|#[^\n]*)*/y : /(?:\(\?#[^)]*\)|\\E)*/y);
  }

  private quantified(body: RegexNode): RegexNode {
    const match = this.take(/(?:([*+?])|\{(?=,?\d)(\d*)(,?)(\d*)\})([?+]?)/y);
    if (!match) return body;
    const [, sign, least, comma, most, mode] = match;
    const min = sign ? Number(sign === '+') : Number(least);
    const max = sign === '?' ? 1 : sign || (comma && !most) ? Infinity : Number(comma ? most : least);
    if (min > max) this.fail('the counts of a repetition are out of order');
    if ((max === Infinity ? min : max) > LIMITS.regexCount.most)
      this.fail(`a repetition counts ${overLimit(LIMITS.regexCount)}`);
    const repeat: RegexNode = {
      kind: 'repeat',
      body,
      min,
      max,
      lazy: mode !== '+' && (mode === '?') !== this.has('U'),
    };
    return mode === '+' ? { kind: 'atomic', body: repeat } : repeat;
  }

  private atom(): RegexNode {
    if (this.take(/[*+?]|\{\d+,?\d*\}/y)) this.fail('a repetition follows nothing that can repeat');
    switch (this.take(/[(\\[.^$]/y)?.[0]) {
      case '(':
        return this.group();
      case '\\':
        return this.escape();
      case '[':
        if (this.take(/\[:[<>]:\]\]/y)) return this.wordEdge(this.text[this.at - 4] ?? '');
        if (this.take(/:\^?\w+:\]/y)) this.fail('a POSIX class must stand inside brackets, as in [[:alpha:]]');
        return character(this.characterClass(this.has('i'), this.has('X')));
      case '.':
        return character(this.has('s') ? '[^]' : String.raw`[^\n]`);
      case '^':
        return anchor(this.has('m') ? String.raw`^|(?<=\n)(?!$)` : '^');
      case '$':
        return anchor(this.has('m') ? String.raw`(?=\n|$)` : END_OF_LAST_LINE);
      default:
        return this.literal(this.takeCodePoint());
    }
  }

  private literal(code: number): RegexNode {
    return character(`[${rangeMembers(code, code, this.has('i') ? this.alphabet : undefined)}]`);
  }

  private escape(): RegexNode {
    const letter = this.take(/[bBAZzGKRXC]|N(?!\{U)/y)?.[0];
    if (letter) return this.specialEscape(letter);
    const call = this.take(/g[<']([+-]?\w+)[>']/y)?.[1];
    if (call) return { kind: 'call', target: this.reference(call) };
    const [, braced, bare] = this.take(/(?:[gk]\{|k[<'])(-?\w+)[}>']|g(-?\d+)/y) ?? [];
    const name = braced ?? bare ?? this.groupNumber();
    if (name) return this.backReference(name);
    const set = this.escapedSet();
    return set ? character(unionSource([set])) : this.literal(this.escapedCharacter());
  }

  /** `\12` is a group when there are that many before it, and otherwise an octal code. */
  private groupNumber(): string | undefined {
    const digits = this.take(/(?=([1-9]\d*))/y)?.[1];
    if (!digits || !(/^\d$|^[89]/.test(digits) || Number(digits) <= this.groupCount)) return undefined;
    this.at += digits.length;
    return digits;
  }

  private specialEscape(letter: string): RegexNode {
    if (letter === 'b' || letter === 'B') return this.wordEdge(letter);
    if (letter === 'G' || letter === 'K') return { kind: 'verb', verb: letter === 'G' ? 'START' : 'KEEP', name: '' };
    if (letter === 'N' || letter === 'C') return character(letter === 'N' ? String.raw`[^\n]` : '[^]');
    const expansion = { R: String.raw`(?>\r\n|\v)`, X: String.raw`(?>\r\n|\C(?:\x{200d}\p{So}|[\p{M}\p{EMod}])*)` }[
      letter
    ];
    if (expansion) return parseRegex(expansion, 'utf8', false).root;
    return anchor({ A: '^', Z: END_OF_LAST_LINE }[letter] ?? '$');
  }

  private wordEdge(kind: string): RegexNode {
    const word = `[${shorthandSet('w', this.alphabet)?.members ?? ''}]`;
    const [start, end] = [`(?<!${word})(?=${word})`, `(?<=${word})(?!${word})`];
    if (kind === 'b') return anchor(`${start}|${end}`, 'wordEdge');
    return anchor({ '<': start, '>': end }[kind] ?? `(?!${start}|${end})`);
  }

  private backReference(name: string): RegexNode {
    return { kind: 'backReference', target: this.reference(name), caseless: this.has('i') };
  }

  /** A number with a sign counts from here. */
  private reference(text: string): GroupReference {
    const base = { '-': this.groupCount + 1, '+': this.groupCount }[text.charAt(0)] ?? 0;
    const target = /^[+-]?\d+$/.test(text) ? base + Number(text) : text;
    this.references.push(target);
    return target;
  }

  /** Anything that starts with `(`, which has been taken. */
  private group(): RegexNode {
    const [, verb, mark = ''] = this.take(/\*(ACCEPT|FAIL|F|COMMIT|PRUNE|SKIP|THEN|MARK|(?=:))(?::([^)]*))?\)/y) ?? [];
    if (verb !== undefined)
      return { kind: 'verb', verb: ({ F: 'FAIL', '': 'MARK' }[verb] ?? verb) as Verb, name: mark };
    const [call, numbered, named] = this.take(/\?(?:R|([+-]?\d+)|(?:&|P>)(\w+))\)/y) ?? [];
    if (call) return { kind: 'call', target: this.reference(numbered ?? named ?? '0') };
    const referred = this.take(/\?P=(\w+)\)/y)?.[1];
    if (referred) return this.backReference(referred);
    const look = this.look();
    if (look) return look;
    if (this.take(/\?>|\*atomic:/y)) return { kind: 'atomic', body: choiceOf(this.body()) };
    if (this.take(/\?\|/y)) return choiceOf(this.body(this.options, true));
    if (this.take(/\?\(/y)) return this.conditional();
    const name = this.take(/\?(?:P?<|')([A-Za-z_]\w*)[>']/y)?.[1];
    const change = name ? undefined : this.take(/\?(\^?)([imnsxJU]*)(?:-([imnsxJU]*))?([:)])/y);
    if (change) return this.changeOptions(change);
    if (!name && this.take(/[?*]/y)) this.fail('this kind of group is not known');
    return !name && this.has('n') ? choiceOf(this.body()) : this.capture(name);
  }

  private changeOptions([, reset, on = '', off = '', end]: RegExpExecArray): RegexNode {
    const kept = reset ? this.options.replace(/[imnsxX]/g, '') : this.options;
    const removed = new RegExp(`[${off.replace('x', 'xX')}]`, 'g');
    const options = (kept + on.replace('xx', 'xX')).replace(removed, '');
    if (end === ':') return choiceOf(this.body(options));
    this.options = options;
    return EMPTY;
  }

  private capture(name: string | undefined): RegexNode {
    const group = ++this.groupCount;
    if (name) {
      const others = this.names.get(name) ?? [];
      if (others.some((other) => other !== group) && !this.has('J')) this.fail(`two groups are called ${name}`);
      this.names.set(name, [...others, group]);
    }
    const body = choiceOf(this.body());
    this.groups[group] ??= body;
    return { kind: 'capture', group, body };
  }

  private look(): Look | undefined {
    const [opener] = this.take(/\?<?[=!]|\*(?:[pn]l[ab]|(?:positive|negative)_look(?:ahead|behind)):/y) ?? [];
    if (!opener) return undefined;
    return { kind: 'look', behind: /[<b]/.test(opener), negated: /!|\*n/.test(opener), body: choiceOf(this.body()) };
  }

  private conditional(): RegexNode {
    const condition = this.look() ?? this.condition();
    const [yes = EMPTY, no = EMPTY, extra] = this.body();
    return extra ? this.fail('a condition has more than two branches') : { kind: 'conditional', condition, yes, no };
  }

  private condition(): Condition {
    if (this.take(/DEFINE\)/y)) return { kind: 'never' };
    const [recursion, number, name] = this.take(/R(?:(\d+)|&(\w+))?\)/y) ?? [];
    const called = number ?? name;
    if (recursion) return { kind: 'recursing', target: called === undefined ? undefined : this.reference(called) };
    const target = this.take(/[<']?([+-]?\w+)[>']?\)/y)?.[1] ?? this.fail('a condition is not valid');
    return { kind: 'captured', target: this.reference(target) };
  }

  /** The alternatives up to `)`. Options set among them end there. */
  private body(options = this.options, resetsGroups = false): RegexNode[] {
    if (++this.depth > LIMITS.regexDepth.most) this.fail(`groups nest more than ${LIMITS.regexDepth.most} deep`);
    const outer = this.options;
    this.options = options;
    const members = this.alternatives(resetsGroups);
    if (!this.take(/\)/y)) this.fail('a ( has no closing )');
    this.options = outer;
    this.depth--;
    return members;
  }
}

function choiceOf(members: readonly RegexNode[]): RegexNode {
  return members.length === 1 && members[0] ? members[0] : { kind: 'choice', members };
}

function character(source: string): RegexNode {
  return { kind: 'character', source };
}

function anchor(source: string, place = PLACES[source]): RegexNode {
  return { kind: 'anchor', source, place };
}
