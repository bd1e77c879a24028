import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { versions } from './versions.js';

/** The plugins of the extension. Each can be disabled by its id. */
const PLUGINS: JupyterFrontEndPlugin<unknown>[] = [versions];

export default PLUGINS;
