import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { ICommandPalette } from '@jupyterlab/apputils';
import { IEditorTracker } from '@jupyterlab/fileeditor';
import { ILauncher } from '@jupyterlab/launcher';
import { LabIcon } from '@jupyterlab/ui-components';
import { MIME_TYPE } from './language.js';
import logo from './logo.svg';

export const fileType: JupyterFrontEndPlugin<void> = {
  id: 'ecl-kernel:file-type',
  description: 'Gives .ecl files their icon, and their place in the launcher and the palette.',
  autoStart: true,
  requires: [IEditorTracker],
  optional: [ILauncher, ICommandPalette],
  activate({ docRegistry }, files: IEditorTracker, launcher: ILauncher | null, palette: ICommandPalette | null) {
    const icon = new LabIcon({ name: 'ecl-kernel:logo', svgstr: logo });
    docRegistry.addFileType({ name: 'ecl', displayName: 'ECL', extensions: ['.ecl'], mimeTypes: [MIME_TYPE], icon });
    files.widgetAdded.connect((_, { content, title }) => {
      if (content.model.mimeType === MIME_TYPE) title.icon = icon;
    });

    const command = 'fileeditor:create-new';
    const args = { fileExt: 'ecl', iconName: icon.name, caption: 'Create a new ECL file' };
    launcher?.add({ command, args: { ...args, launcherLabel: 'ECL File' }, category: 'Other', rank: 3 });
    palette?.addItem({
      command,
      args: { ...args, isPalette: true, paletteLabel: 'New ECL File' },
      category: 'Text Editor',
    });
  },
};
