/** A parsed regular expression. Options such as `(?i)` have been applied, so no node depends on them. */
export type RegexNode =
  /** One character, as JavaScript source for the `u` flag. */
  | { readonly kind: 'character'; readonly source: string }
  /** Likewise an assertion that takes none. */
  | { readonly kind: 'anchor'; readonly source: string; readonly place: Place | undefined }
  | { readonly kind: 'sequence' | 'choice'; readonly members: readonly RegexNode[] }
  | { readonly kind: 'capture'; readonly group: number; readonly body: RegexNode }
  | { readonly kind: 'atomic'; readonly body: RegexNode }
  | Repeat
  | Look
  | { readonly kind: 'backReference'; readonly target: GroupReference; readonly caseless: boolean }
  | { readonly kind: 'call'; readonly target: GroupReference }
  | { readonly kind: 'conditional'; readonly condition: Condition; readonly yes: RegexNode; readonly no: RegexNode }
  | { readonly kind: 'verb'; readonly verb: Verb; readonly name: string };

/** The commonest anchors, by name. */
export type Place = 'start' | 'end' | 'endOfLastLine' | 'wordEdge';

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: RegexNode;
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
}

export interface Look {
  readonly kind: 'look';
  readonly body: RegexNode;
  readonly behind: boolean;
  readonly negated: boolean;
}

export type GroupReference = number | string;

export type Condition =
  | Look
  | { readonly kind: 'captured'; readonly target: GroupReference }
  | { readonly kind: 'recursing'; readonly target: GroupReference | undefined }
  | { readonly kind: 'never' };

/** PCRE's backtracking controls, with `KEEP` for `\K` and `START` for `\G`. */
export type Verb = 'ACCEPT' | 'FAIL' | 'COMMIT' | 'PRUNE' | 'SKIP' | 'THEN' | 'MARK' | 'KEEP' | 'START';

export interface RegexTree {
  readonly root: RegexNode;
  /** The first body of each group, by number. Group 0 is the whole expression. */
  readonly groups: readonly RegexNode[];
  readonly names: ReadonlyMap<string, readonly number[]>;
  readonly foldCase: (text: string) => string;
}

export const EMPTY: RegexNode = { kind: 'sequence', members: [] };

export function groupsCalled({ names }: RegexTree, target: GroupReference): readonly number[] {
  return typeof target === 'number' ? [target] : (names.get(target) ?? []);
}

export function childrenOf(node: RegexNode): readonly RegexNode[] {
  if ('members' in node) return node.members;
  if (node.kind !== 'conditional') return 'body' in node ? [node.body] : [];
  return node.condition.kind === 'look' ? [node.condition, node.yes, node.no] : [node.yes, node.no];
}

export function contains(node: RegexNode, test: (node: RegexNode) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => contains(child, test));
}

/** Bounds on how many characters a node takes. */
export function widthOf(node: RegexNode): { min: number; max: number } {
  if (node.kind === 'character') return { min: 1, max: 1 };
  if (node.kind === 'backReference' || node.kind === 'call') return { min: 0, max: Infinity };
  const parts = node.kind === 'look' ? [] : node.kind === 'conditional' ? [node.yes, node.no] : childrenOf(node);
  const widths = parts.map(widthOf);
  if (node.kind === 'choice' || node.kind === 'conditional') {
    return widths.reduce((a, b) => ({ min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }));
  }
  const { min, max } = widths.reduce((a, b) => ({ min: a.min + b.min, max: a.max + b.max }), { min: 0, max: 0 });
  return node.kind === 'repeat' ? { min: min * node.min, max: max && node.max && max * node.max } : { min, max };
}
