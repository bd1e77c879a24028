import { resolveRelations } from '../check/binding/relations.js';
import type { Pass } from './pass.js';

/** Makes each `parents.children` that no operator on `parents` has claimed the children of all the parents. */
export const relateChildren: Pass = ({ statements }) => ({
  statements: statements.map(({ action, span }) => ({ action: resolveRelations(action), span })),
});
