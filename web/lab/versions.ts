import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { Notification } from '@jupyterlab/apputils';
import { INotebookTracker } from '@jupyterlab/notebook';
import type { Kernel } from '@jupyterlab/services';
import { version } from '../../package.json';

/** `install` copies the extension but only points at the kernel, so an upgrade of the package leaves the copy behind. */
export const versions: JupyterFrontEndPlugin<void> = {
  id: 'ecl-kernel:versions',
  description: 'Warns when the ECL kernel and its extension are of different versions.',
  autoStart: true,
  requires: [INotebookTracker],
  activate(_, notebooks: INotebookTracker) {
    notebooks.widgetAdded.connect((_, { sessionContext }) => {
      sessionContext.kernelChanged.connect((_, { newValue }) => {
        if (newValue) compare(newValue).catch(console.warn);
      });
    });
  },
};

async function compare(kernel: Kernel.IKernelConnection): Promise<void> {
  const { language_info: language, implementation_version: theirs } = await kernel.info;
  if (language.name !== 'ecl' || theirs === version) return;
  Notification.warning(`The ECL kernel is version ${theirs}, and its extension ${version}. Run ecl-kernel install.`);
}
