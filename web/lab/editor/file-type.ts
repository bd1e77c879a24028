import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { LabIcon } from '@jupyterlab/ui-components';
import { MIME_TYPE } from './language.js';
import logo from './logo.svg';

/** JupyterLab offers a new file in its launcher, File menu and palette for each type that is named as a kernel's language. */
export const fileType: JupyterFrontEndPlugin<void> = {
  id: 'ecl-kernel:file-type',
  description: 'Gives .ecl files their icon and their place in the launcher.',
  autoStart: true,
  activate({ docRegistry }) {
    const icon = new LabIcon({ name: 'ecl-kernel:logo', svgstr: logo });
    docRegistry.addFileType({ name: 'ecl', displayName: 'ECL', extensions: ['.ecl'], mimeTypes: [MIME_TYPE], icon });
  },
};
