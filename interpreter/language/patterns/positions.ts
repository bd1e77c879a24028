/**
 * Position automata, after Glushkov: each leaf of a pattern is a position, which knows the positions that may follow it.
 * In `a b? c`, `a` is followed by `b` and then `c`. The order of that list is the order in which matches are found.
 */
export interface Position<Step> {
  readonly step: Step;
  next: readonly Position<Step>[];
}

export interface Fragment<Step> {
  readonly leading: readonly Position<Step>[];
  readonly trailing: readonly Position<Step>[];
  /** Whether it can be passed over without visiting any position. */
  readonly isOptional: boolean;
}

export function single<Step>(step: Step): Fragment<Step> {
  const positions = [{ step, next: [] }];
  return { leading: positions, trailing: positions, isOptional: false };
}

export function inSequence<Step>(fragments: readonly Fragment<Step>[]): Fragment<Step> {
  return fragments.reduce(
    (before, after) => {
      for (const position of before.trailing) position.next = union(position.next, after.leading);
      return {
        leading: before.isOptional ? [...before.leading, ...after.leading] : before.leading,
        trailing: after.isOptional ? [...before.trailing, ...after.trailing] : after.trailing,
        isOptional: before.isOptional && after.isOptional,
      };
    },
    { leading: [], trailing: [], isOptional: true },
  );
}

export function anyOf<Step>(fragments: readonly Fragment<Step>[]): Fragment<Step> {
  return {
    leading: fragments.flatMap(({ leading }) => leading),
    trailing: fragments.flatMap(({ trailing }) => trailing),
    isOptional: fragments.some(({ isOptional }) => isOptional),
  };
}

/** `?`, `*` or `+`. Going round again is tried before anything else. */
export function repeated<Step>(fragment: Fragment<Step>, least: number, most: number): Fragment<Step> {
  if (most > 1) for (const position of fragment.trailing) position.next = union(fragment.leading, position.next);
  return { ...fragment, isOptional: fragment.isOptional || least === 0 };
}

function union<T>(first: readonly T[], second: readonly T[]): readonly T[] {
  if (first.length === 0 || second.length === 0) return first.length === 0 ? second : first;
  return [...new Set([...first, ...second])];
}
