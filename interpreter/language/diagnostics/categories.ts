// The groups into which the platform sorts its warnings, so that #ONWARNING can name many at once.
import { C } from './catalogue/index.js';
import type { Diagnostic } from './diagnostic.js';

export const CATEGORIES: readonly string[] = `all cast confuse cpp deprecated dfs efficiency embed fold future ignored
  index info limit mistake security syntax unexpected unusual`.split(/\s+/);

/** Each warning that we share with the platform. */
const CATEGORY_OF = new Map([
  [C.deprecatedDefinition, 'deprecated'],
  [C.duplicateField, 'syntax'],
  [C.groupingIgnored, 'ignored'],
  [C.hashWarning, 'unusual'],
  [C.incompatibleTypes, 'cast'],
  [C.joinBecomesAll, 'unusual'],
  [C.notGroupedOn, 'unexpected'],
]);

/**
 * The names by which #ONWARNING reaches a warning, the narrowest first. A refusal is an error on the platform, and our
 * own warnings are unknown there, so neither is in a category.
 */
export function selectorsOf({ number, isRefusal }: Diagnostic): string[] {
  if (number === undefined) return [];
  const category = isRefusal ? undefined : CATEGORY_OF.get(number);
  return category ? [String(number), category, 'all'] : [String(number)];
}
