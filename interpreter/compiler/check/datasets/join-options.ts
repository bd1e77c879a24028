import { keywordOf, type Expression } from '../../syntax/tree.js';
import type { BuiltinCall, Options } from '../core/builtin.js';

/** Which outcomes of matching make results. */
export interface JoinKind {
  readonly givesPairs: boolean;
  readonly givesLoneLeft: boolean;
  readonly givesLoneRight: boolean;
}

const joinKind = (givesPairs: boolean, givesLoneLeft: boolean, givesLoneRight: boolean): JoinKind => ({
  givesPairs,
  givesLoneLeft,
  givesLoneRight,
});

const KINDS = {
  INNER: joinKind(true, false, false),
  'LEFT OUTER': joinKind(true, true, false),
  'RIGHT OUTER': joinKind(true, false, true),
  'FULL OUTER': joinKind(true, true, true),
  'LEFT RIGHT OUTER': joinKind(true, true, true),
  'LEFT ONLY': joinKind(false, true, false),
  'ONLY LEFT': joinKind(false, true, false),
  'RIGHT ONLY': joinKind(false, false, true),
  'ONLY RIGHT': joinKind(false, false, true),
  'FULL ONLY': joinKind(false, true, true),
  'LEFT RIGHT ONLY': joinKind(false, true, true),
};
export type KindName = keyof typeof KINDS;
const KIND_NAMES = Object.keys(KINDS) as KindName[];

const OPTIONS = [
  ...(['LOOKUP', 'MANY LOOKUP', 'MANY', 'GROUPED', 'GROUP', 'ALL', 'SMART', 'HASH', 'KEYED', 'STREAMED'] as const),
  ...(['NOSORT', 'PARTITION LEFT', 'PARTITION RIGHT', 'SEQUENTIAL', 'KEEP', 'ATMOST', 'LIMIT', 'ONFAIL'] as const),
];
type Option = (typeof OPTIONS)[number];

export interface JoinOptions {
  readonly kind: JoinKind;
  readonly given: Options<Option>;
  /** Whether an option asks for each left row to be looked up in turn, which keeps the left side's order and groups. */
  readonly isLookup: boolean;
  /** LOOKUP without MANY, which takes the first match. */
  readonly isSingle: boolean;
}

/** Takes the options of JOIN or DENORMALIZE, and refuses the mixtures that the platform does. */
export function takeJoinOptions(args: BuiltinCall, fallback: KindName): JoinOptions {
  const kinds = args.flags(...KIND_NAMES);
  const [name = fallback, second] = KIND_NAMES.filter((each) => kinds.has(each));
  if (second) args.reject(`${args.name} cannot be both ${name} and ${second}.`, kinds.find(second)?.span);
  const kind = KINDS[name];
  const given = args.options(...OPTIONS);
  const first = (...keywords: Option[]): Expression | undefined =>
    keywords.map((keyword) => given.find(keyword)).find((option) => option !== undefined);
  const refuse = (option: Expression | undefined, rival: string): void => {
    if (option) args.reject(`${keywordOf(option) ?? ''} cannot be used with ${rival}.`, option.span);
  };

  const lookup = first('LOOKUP', 'MANY LOOKUP', 'GROUPED', 'GROUP', 'ALL', 'KEYED');
  const isSingle = given.has('LOOKUP') && !first('MANY', 'MANY LOOKUP', 'GROUPED', 'GROUP');
  if (kind.givesLoneRight) refuse(lookup ?? first('SMART', 'ATMOST', 'KEEP'), name);
  if (!kind.givesPairs) refuse(first('KEEP', 'LIMIT', 'ONFAIL'), name);
  if (isSingle) refuse(first('KEEP', 'ATMOST', 'LIMIT'), 'LOOKUP, which takes one match. Write MANY LOOKUP');
  if (given.has('ALL')) refuse(first('ATMOST', 'LIMIT'), 'ALL');
  if (given.has('ATMOST')) refuse(first('LIMIT'), 'ATMOST');
  return { kind, given, isLookup: lookup !== undefined, isSingle };
}
