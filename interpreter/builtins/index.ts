import type { Builtin, Service } from '../check/builtin.js';
import { actions } from './actions.js';
import { aggregates } from './aggregates.js';
import { conditionals } from './conditionals.js';
import { dataset } from './dataset.js';
import { datasetOperators } from './dataset-operators.js';
import { dictionary } from './dictionary.js';
import { directives } from './directives.js';
import { hints } from './hints.js';
import { keywords } from './keywords.js';
import { moduleBuiltins } from './modules.js';
import { output } from './output.js';
import { row } from './row.js';
import { workflowServices } from './services.js';
import { sets } from './sets.js';
import { typeBuiltins } from './types.js';

/** Every built-in, under the heading that the reference gives it. */
export const families: Readonly<Record<string, readonly Builtin[]>> = {
  Keywords: keywords,
  Types: typeBuiltins,
  Modules: moduleBuiltins,
  Conditions: conditionals,
  Sets: sets,
  Aggregates: aggregates,
  'Making datasets and rows': [dataset, dictionary, row],
  'Dataset operators': datasetOperators,
  Actions: [output, ...actions],
  'Settings of the workunit': directives,
  'Hints to the platform': hints,
};

export const services: readonly Service[] = [...workflowServices];
