import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { fileType } from './editor/file-type.js';
import { folding } from './editor/folding.js';
import { language } from './editor/language.js';
import { problems } from './editor/problems.js';
import { staleOutputs } from './editor/stale-outputs.js';
import { tables } from './tables.js';
import { versions } from './versions.js';

/** The plugins of the extension. Each can be disabled by its id. */
const PLUGINS: JupyterFrontEndPlugin<unknown>[] = [
  versions,
  language,
  fileType,
  folding,
  problems,
  staleOutputs,
  tables,
];

export default PLUGINS;
