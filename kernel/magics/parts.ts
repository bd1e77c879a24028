// Divides a cell into magics and the stretches of ECL between them.
import { completeness, didYouMean, textOf, type Source, type Span } from '../../interpreter/index.js';
import { refuse, type Magic, type MagicCall } from './magic.js';

export type Part =
  | { readonly kind: 'ecl'; readonly span: Span }
  | { readonly kind: 'magic'; readonly span: Span; readonly magic: Magic; readonly call: MagicCall };

/**
 * A name that ends at a blank, unlike the template symbols `%x%` and `%x/y%`, and then the argument. A semicolon that
 * ends the line from habit is no part of either.
 */
const MAGIC_LINE = /^([\t\p{Zs}]*)(%%?[a-z][\w-]*)(?:[\t\p{Zs}]+(.*?))??(?:(?<=[\w)\]']);)?[\t\p{Zs}]*$/dgimu;

export function partsOf(source: Source, magics: readonly Magic[]): Part[] {
  const { text } = source;
  const spanOf = (start: number, end: number): Span => ({ source, start, end });
  const parts: Part[] = [];
  let next = 0;
  const addEcl = (end: number): void => {
    if (text.slice(next, end).trim() !== '') parts.push({ kind: 'ecl', span: spanOf(next, end) });
  };

  for (const match of text.matchAll(MAGIC_LINE)) {
    const [line, indent = '', name = ''] = match;
    const magic = magicNamed(name, magics);
    const above = text.slice(next, match.index);
    // An unknown name after an expression is the right side of a remainder.
    if (completeness(above) === 'incomplete' || (!magic && !name.startsWith('%%') && !endsStatement(above))) continue;

    const [start, end] = [match.index + indent.length, match.index + line.length];
    if (!magic) refuseUnknown(spanOf(start, start + name.length), magics);
    addEcl(match.index);
    next = name.startsWith('%%') ? text.length : end;
    const argument = spanOf(...(match.indices?.[3] ?? [end, end]));
    const call = { span: spanOf(start, end), argument, body: spanOf(end, next) };
    parts.push({ kind: 'magic', span: spanOf(start, next), magic, call });
    if (next === text.length) break;
  }
  addEcl(text.length);
  return parts;
}

export function magicNamed(name: string, magics: readonly Magic[]): Magic | undefined {
  return magics.find((magic) => magic.name === name.toLowerCase());
}

/** `name` covers what was taken for a magic's name, with or without its percent signs. */
export function refuseUnknown(name: Span, magics: readonly Magic[]): never {
  const names = magics.map((magic) => magic.name);
  const hint = didYouMean(textOf(name), names) ?? '%help lists the magics.';
  refuse(`There is no magic ${textOf(name)}.`, name, hint);
}

/** A stretch of a cell with all before it blanked out, so that its lines, columns and offsets keep their numbers. */
export function inPlace(span: Span): string {
  return span.source.text.slice(0, span.start).replace(/[^\r\n]/g, ' ') + textOf(span);
}

function endsStatement(code: string): boolean {
  return /(^|;)\s*$/.test(
    code.replace(/'(?:\\.|[^'\\\n])*'|(\/\/.*|\/\*[^]*?\*\/)/g, (all, comment) => (comment ? '' : all)),
  );
}
