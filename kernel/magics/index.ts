import { bundle } from './bundle.js';
import { connect } from './connect.js';
import { dfu } from './dfu.js';
import { expand } from './expand.js';
import { chart } from './explore/chart.js';
import { graph } from './explore/graph.js';
import { profile } from './explore/profile.js';
import { exportProgram } from './export.js';
import { files } from './files.js';
import { help } from './help.js';
import type { Magic } from './magic.js';
import { read } from './read.js';
import { run } from './run.js';
import { save } from './save.js';
import { module, reset, rows, time, who } from './session.js';
import { strict } from './strict.js';

/** Every magic, in the order in which `%help` lists them. */
export const MAGICS: readonly Magic[] = [
  help,
  who,
  read,
  save,
  files,
  profile,
  chart,
  graph,
  rows,
  strict,
  time,
  module,
  run,
  bundle,
  expand,
  exportProgram,
  connect,
  dfu,
  reset,
];
