// The files of a live page, as its reader sees them: those that it carries, that they add, and that cells save.
import * as path from 'pathe';
import { PAGE_FOLDER, type PageData } from '../../../kernel/publish/publication.js';
import { counted, sizeText } from '../../../kernel/render/text.js';
import type { Computer } from './computer.js';
import { button, download, element } from './elements.js';
import type { NotebookView } from './notebook-view.js';

/** A file is held by the page and by each worker, and a browser ends a page that takes too much memory. */
const LARGEST_FILE = 100e6;
const CODE_FILE = /\.ecl(mod|lib)?$/i;

/** Puts a reader's file on the page's disk, and resolves with what to tell them. */
export async function addFile(file: File, view: NotebookView, { files }: PageData): Promise<string> {
  const { name, size } = file;
  if (size > LARGEST_FILE) return `${name} is ${sizeText(size)}, and a page takes up to ${sizeText(LARGEST_FILE)}.`;
  const place = path.join(PAGE_FOLDER, name);
  const bytes = await file.arrayBuffer().then(
    (buffer) => new Uint8Array(buffer),
    () => undefined,
  );
  const isFolder = view.computer.entries.has(place) && !view.computer.entries.get(place)?.bytes;
  if (!bytes || isFolder)
    return `${name} cannot be added: ${bytes ? 'a folder has that name' : 'it is not a file that can be read'}.`;

  const [namesake, ...others] = files.filter(({ paths }) => paths.some((each) => path.basename(each) === name));
  if (namesake && others.length === 0) {
    for (const each of namesake.paths) view.computer.write(each, bytes);
    return `${name} has taken the place of the notebook's own. Run the cells again to see it.`;
  }
  view.computer.write(place, bytes);
  if (CODE_FILE.test(name)) return `${name} can now be imported.`;
  view.append(`%read ${/^[\w.-]+$/.test(name) ? name : name.includes("'") ? `"${name}"` : `'${name}'`}`);
  return `${name} is read in your browser, and is sent nowhere.`;
}

/** A list of the files outside the store, each of which can be downloaded. */
export function filesList({ entries }: Computer, isOpen: boolean): HTMLElement {
  const items = [...entries].flatMap(([file, { bytes }]) => {
    if (!bytes || file.includes('/.')) return [];
    const name = file.startsWith(`${PAGE_FOLDER}/`) ? path.relative(PAGE_FOLDER, file) : file;
    const save = (): void => download(path.basename(file), new Uint8Array(bytes));
    return element('li', {}, button(name, 'Download this file', save), sizeText(bytes.length));
  });
  const summary = element('summary', {}, `${counted(items.length, 'file')} in this page`);
  return element(
    'details',
    { className: 'files', hidden: items.length === 0, open: isOpen },
    summary,
    element('ul', {}, ...items),
  );
}
