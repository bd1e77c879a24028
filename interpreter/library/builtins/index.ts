import type { Builtin, Service } from '../../compiler/check/core/builtin.js';
import { dictionary } from './collections/dictionary.js';
import { sets } from './collections/sets.js';
import { datasetOperators } from './dataset-operators.js';
import { fileBuiltins } from './files/fetch.js';
import { indexBuiltins } from './files/indexes.js';
import { keyPatchBuiltins } from './files/key-patch.js';
import { persist } from './files/persist.js';
import { pipe } from './files/pipe.js';
import { web } from './foreign/web.js';
import { aggregates } from './grouping/aggregates.js';
import { hints } from './language/hints.js';
import { internalBuiltins } from './language/internal.js';
import { keywords } from './language/keywords.js';
import { moduleBuiltins } from './language/modules.js';
import { loadXml } from './language/templates.js';
import { typeBuiltins } from './language/types.js';
import { matchFunctions } from './parsing/match.js';
import { parse, patternTypes } from './parsing/parse.js';
import { dataset } from './rows/dataset.js';
import { row } from './rows/row.js';
import { bytes } from './scalars/bytes.js';
import { characterSets } from './scalars/character-sets.js';
import { comparisons } from './scalars/comparison.js';
import { conditionals } from './scalars/conditionals.js';
import { hashes } from './scalars/hashes.js';
import { markup } from './scalars/markup.js';
import { maths } from './scalars/maths.js';
import { regularExpressions } from './scalars/regex.js';
import { text } from './scalars/text.js';
import { actions } from './workflow/actions.js';
import { assert } from './workflow/assert.js';
import { directives } from './workflow/directives.js';
import { environment } from './workflow/environment.js';
import { evaluate } from './workflow/evaluate.js';
import { events, whenService } from './workflow/events.js';
import { failures } from './workflow/failures.js';
import { output } from './workflow/output.js';
import { workflowServices } from './workflow/services.js';

/** Every built-in, under the heading that the reference gives it. */
export const families: Readonly<Record<string, readonly Builtin[]>> = {
  Keywords: keywords,
  Types: typeBuiltins,
  Modules: moduleBuiltins,
  Conditions: conditionals,
  Mathematics: maths,
  Text: [...text, ...regularExpressions, ...characterSets],
  'Hashes and bytes': [...hashes, ...bytes],
  'XML and JSON': markup,
  Comparisons: comparisons,
  Sets: sets,
  Aggregates: aggregates,
  'Making datasets and rows': [dataset, dictionary, row],
  'Dataset operators': datasetOperators,
  Parsing: [parse, ...patternTypes, ...matchFunctions],
  'Files and indexes': [...indexBuiltins, ...keyPatchBuiltins, ...fileBuiltins, pipe],
  'Web services': web,
  Actions: [output, ...actions, assert, evaluate],
  Failures: failures,
  Events: events,
  'The workunit and its surroundings': environment,
  'Settings of the workunit': directives,
  Templates: [loadXml],
  'Hints to the platform': hints,
  'Beyond the Language Reference': internalBuiltins,
};

export const services: readonly Service[] = [persist, ...workflowServices, whenService];
