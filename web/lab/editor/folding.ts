import { foldGutter } from '@codemirror/language';
import { EditorView } from '@codemirror/view';
import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { IEditorExtensionRegistry } from '@jupyterlab/codemirror';
import { addEclSetting } from './setting.js';
import './folding.css';

export const folding: JupyterFrontEndPlugin<void> = {
  id: 'ecl-kernel:folding',
  description: 'Shows the margin for folding in editors of ECL, which JupyterLab otherwise leaves off.',
  autoStart: true,
  requires: [IEditorExtensionRegistry],
  activate(_, extensions: IEditorExtensionRegistry) {
    const margin = [foldGutter(), EditorView.editorAttributes.of({ class: 'ecl-mod-folding' })];
    addEclSetting(extensions, { name: 'eclFolding', title: 'Show the margin for folding in ECL' }, margin);
  },
};
