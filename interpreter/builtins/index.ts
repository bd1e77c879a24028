import type { Builtin, Service } from '../check/builtin.js';
import { actions } from './actions.js';
import { aggregates } from './aggregates.js';
import { assert } from './assert.js';
import { bytes } from './bytes.js';
import { characterSets } from './character-sets.js';
import { comparisons } from './comparison.js';
import { conditionals } from './conditionals.js';
import { datasetOperators } from './dataset-operators.js';
import { dataset } from './dataset.js';
import { dictionary } from './dictionary.js';
import { directives } from './directives.js';
import { environment } from './environment.js';
import { evaluate } from './evaluate.js';
import { events, whenService } from './events.js';
import { failures } from './failures.js';
import { fileBuiltins } from './fetch.js';
import { hashes } from './hashes.js';
import { hints } from './hints.js';
import { indexBuiltins } from './indexes.js';
import { keyPatchBuiltins } from './key-patch.js';
import { internalBuiltins } from './internal.js';
import { keywords } from './keywords.js';
import { matchFunctions } from './match.js';
import { moduleBuiltins } from './modules.js';
import { markup } from './markup.js';
import { maths } from './maths.js';
import { output } from './output.js';
import { parse, patternTypes } from './parse.js';
import { persist } from './persist.js';
import { pipe } from './pipe.js';
import { regularExpressions } from './regex.js';
import { row } from './row.js';
import { workflowServices } from './services.js';
import { sets } from './sets.js';
import { text } from './text.js';
import { loadXml } from './templates.js';
import { typeBuiltins } from './types.js';
import { web } from './web.js';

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
