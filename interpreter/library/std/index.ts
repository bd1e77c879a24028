import { blas, blasLib, blasLibTypes } from './blas/index.js';
import bundleBase from './bundle-base.ecl';
import { cryptoModules } from './crypto/index.js';
import { dataPatterns } from './data-patterns/index.js';
import { date } from './date/index.js';
import { timeLib, timeLibRecords } from './date/lib-timelib.js';
import { timeZone } from './date/time-zone.js';
import { file, fileServices } from './file/index.js';
import { languageModules } from './languages.js';
import { stringLib } from './lib-stringlib.js';
import type { LibraryModule } from './library.js';
import { math } from './math.js';
import { metaphone, metaphoneLib } from './metaphone.js';
import { missingModules } from './missing.js';
import { str } from './str.js';
import { debug, debugServices, parseLib, util } from './system/debug.js';
import { email } from './system/email.js';
import { job, oldThorlib, thorlib } from './system/job.js';
import { log, logging } from './system/log.js';
import { workunitModule, workunitRecords, workunitServices } from './system/workunit-services.js';
import { uni } from './unicode/index.js';
import { unicodeLib } from './unicode/lib-unicodelib.js';

export const libraryModules: readonly LibraryModule[] = [
  str,
  uni,
  date,
  timeZone,
  math,
  metaphone,
  blas,
  dataPatterns,
  ...cryptoModules,
  { path: 'Std.BundleBase', file: bundleBase },
  file,
  job,
  thorlib,
  log,
  debug,
  util,
  email,
  workunitModule,
  ...missingModules,
  ...languageModules,
  // The names that older programs import.
  fileServices,
  stringLib,
  unicodeLib,
  timeLibRecords,
  timeLib,
  metaphoneLib,
  blasLibTypes,
  blasLib,
  oldThorlib,
  logging,
  debugServices,
  parseLib,
  workunitRecords,
  workunitServices,
];
