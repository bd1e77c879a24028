/** The passes from IR to IR, which stand between checking and running. */
import { collectSettings } from './collect-settings.js';
import { testConstantAssertions } from './constant-assertions.js';
import { foldConstantConditions } from './constant-conditions.js';
import { dropDeadBranches } from './dead-branches.js';
import { filterEarly } from './early-filters.js';
import { takeFingerprints } from './fingerprints.js';
import { dropOverriddenSorts } from './overridden-sorts.js';
import { padLookups } from './pad-lookups.js';
import { limitResults } from './limit-results.js';
import { mergeSorts } from './merged-sorts.js';
import type { Pass, PassContext, Program } from './pass.js';
import { reportRefusals } from './refusals/index.js';
import { relateChildren } from './relate-children.js';
import { numberResults } from './result-numbers.js';
import { scheduleActions } from './schedule-actions.js';
import { shareSorts } from './shared-sorts.js';
import { resolveStored } from './stored.js';
import { refuseUnboundNames } from './unbound-names.js';
import { dropUnreadFields } from './unread-fields.js';
import { dropUnseenDedups } from './unseen-dedups.js';
import { dropUnseenSorts } from './unseen-sorts.js';

/** The passes that settle what a program means, in order. */
export const PASSES: readonly Pass[] = [
  relateChildren,
  // A directive counts even in a branch that is never taken.
  collectSettings,
  // It finds some refusals by the nodes that the checker made, so it comes before those are rewritten.
  reportRefusals,
  dropDeadBranches,
  resolveStored,
  limitResults,
  // PERSIST goes by the code with its STORED values, and must not change with the place of a result.
  takeFingerprints,
  dropOverriddenSorts,
  testConstantAssertions,
  numberResults,
  // The platform gives results their numbers before these two, and checks scopes after them.
  foldConstantConditions,
  dropUnreadFields,
  padLookups,
  refuseUnboundNames,
  scheduleActions,
];

/** The passes that only save work, in order. A run that is measured goes without, so that it shows the code as written. */
export const OPTIMISATIONS: readonly Pass[] = [filterEarly, dropUnseenDedups, dropUnseenSorts, shareSorts, mergeSorts];

export function runPasses(checked: Program, context: PassContext, passes = PASSES): Program {
  return passes.reduce((program, pass) => ({ ...program, ...pass(program, context) }), checked);
}
