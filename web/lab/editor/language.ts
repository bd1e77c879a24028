import type { LanguageDescription } from '@codemirror/language';
import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { IEditorLanguageRegistry } from '@jupyterlab/codemirror';
import { ecl } from '../../editor/language.js';
import './language.css';

export const MIME_TYPE = 'text/x-ecl';

export const language: JupyterFrontEndPlugin<void> = {
  id: 'ecl-kernel:language',
  description: 'Highlights, indents and folds ECL in cells, files and Markdown fences.',
  autoStart: true,
  requires: [IEditorLanguageRegistry],
  activate(_, languages: IEditorLanguageRegistry) {
    const support = ecl({ findLanguage: (name) => languages.findByName(name) as LanguageDescription | null });
    // JupyterLab has a mode for ECL and no way to remove one. It does not load a mode that has its support already.
    const stock = languages.findByMIME(MIME_TYPE);
    if (stock) Object.assign(stock, { support });
    else languages.addLanguage({ name: 'ECL', mime: MIME_TYPE, extensions: ['ecl'], support });
  },
};
