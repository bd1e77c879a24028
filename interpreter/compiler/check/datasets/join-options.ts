import type { Node } from '../../../ir/node.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { keywordOf, type Expression } from '../../syntax/tree.js';
import type { BuiltinCall, Options } from '../core/builtin.js';
import { asIndex } from './indexes.js';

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
  const refuse = (option: Expression | undefined, rival: string, number: number): void => {
    if (option) args.reject(`${keywordOf(option) ?? ''} cannot be used with ${rival}.`, option.span, number);
  };

  const lookup = first('LOOKUP', 'MANY LOOKUP', 'GROUPED', 'GROUP', 'ALL', 'KEYED');
  const isSingle = given.has('LOOKUP') && !first('MANY', 'MANY LOOKUP', 'GROUPED', 'GROUP');
  const ofMethod = reviewMethod(args, given);
  if (kind.givesLoneRight) refuse(lookup ?? first('SMART', 'ATMOST', 'KEEP'), name, ofMethod);
  if (!kind.givesPairs) refuse(first('KEEP', 'LIMIT', 'ONFAIL'), name, C.joinOptionsClash);
  if (isSingle) refuse(first('KEEP', 'ATMOST', 'LIMIT'), 'LOOKUP, which takes one match. Write MANY LOOKUP', ofMethod);
  if (given.has('ALL')) refuse(first('ATMOST', 'LIMIT'), 'ALL', ofMethod);
  if (given.has('ATMOST')) refuse(first('LIMIT'), 'ATMOST', C.joinOptionsClash);
  return { kind, given, isLookup: lookup !== undefined, isSingle };
}

/** The ways of joining, each with the number of an option that does not go with it. */
const METHODS: readonly (readonly [Option, number])[] = [
  ['LOOKUP', C.lookupJoinOption],
  ['MANY LOOKUP', C.lookupJoinOption],
  ['SMART', C.lookupJoinOption],
  ['ALL', C.allJoinOption],
  ['KEYED', C.keyedJoinOption],
  ['STREAMED', C.joinOptionsClash],
];

/** Reports a join that names two methods, and gives the number for any other option that its method cannot take. */
function reviewMethod(args: BuiltinCall, given: Options<Option>): number {
  const [method, second] = METHODS.filter(([each]) => given.has(each));
  if (!method) return C.joinOptionsClash;
  const [name, number] = method;
  // LOOKUP with ALL draws only a warning.
  if (second && !(name.endsWith('LOOKUP') && (second[0] === 'ALL' || second[0] === 'MANY LOOKUP')))
    args.refuse(
      C.badIndex,
      `A join cannot be both ${name} and ${second[0]}.`,
      'Leave one out.',
      given.find(second[0])?.span,
    );
  const partition = given.find('PARTITION RIGHT');
  if (partition && name !== 'STREAMED')
    args.refuse(number, `${name} cannot be used with PARTITION RIGHT.`, 'Leave one out.', partition.span);
  return number;
}

/** Reports what a keyed join cannot do. `index` is that of the option KEYED(index). */
export function reviewKeyedOptions(args: BuiltinCall, { kind, given }: JoinOptions, index: Node | undefined): void {
  if (kind.givesLoneRight && !given.has('SMART') && !given.has('STREAMED'))
    args.refuse(C.keyedJoinOption, 'A keyed join cannot give unmatched right rows.', 'Leave out KEYED.');
  const { flags, layout } = (index && asIndex(index))?.definition ?? {};
  if (flags?.has('FILEPOSITION(FALSE)') || layout?.type.fields.at(-1)?.name.startsWith('__internal_fpos')) {
    const hint = 'End its payload with the field of the file that is {VIRTUAL(FILEPOSITION)}.';
    args.refuse(C.joinOptionsClash, 'The index of KEYED has no file position.', hint, given.find('KEYED')?.span);
  }
}
