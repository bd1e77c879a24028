// Brings a published page to life: its toolbar, its links and the files that are dropped on it.
import { notebookText } from '../../../kernel/notebook/notebook.js';
import type { Packs, PageData } from '../../../kernel/publish/publication.js';
import { counted } from '../../../kernel/render/text.js';
import { unpack } from '../packs.js';
import type { Engines } from './computer.js';
import { button, download, element, partOf } from './elements.js';
import { addFile, filesList } from './files.js';
import { editionOf, editsOf, fragmentOf, hasEdits, LONGEST_FRAGMENT, type Edits } from './link.js';
import { NotebookView } from './notebook-view.js';

const TOAST_MS = 8000;

export function bringToLife(newWorker: () => Worker, libraries: Packs): void {
  const data = JSON.parse(unpack(partOf(document, 'body > script[type="application/gzip"]').textContent)) as PageData;
  new LivePage(data, { newWorker, libraries }).followLink();
}

class LivePage {
  private readonly main = partOf(document, 'body > main');
  /** The cells as they were published, for a reset. */
  private readonly pristine = this.main.cloneNode(true);
  private readonly banner = element('aside', { className: 'banner' });
  private readonly toast = element('div', { className: 'toast', role: 'status' });
  private readonly runButton = button(
    'Run all',
    '',
    () => (this.isBusy ? this.view.stop() : this.view.runAll()),
    'primary',
  );
  private files: HTMLElement = element('details');
  private view: NotebookView;
  private isBusy = false;
  private toastTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly data: PageData,
    private readonly engines: Engines,
  ) {
    const chooser = element('input', { type: 'file', multiple: true, hidden: true });
    chooser.onchange = () => void this.addFiles([...(chooser.files ?? [])]).then(() => (chooser.value = ''));
    const controls = [
      element('span', { className: 'hint' }, 'Click any code to edit it.'),
      this.runButton,
      button('Reset', 'Go back to the page as it was published', () => this.reset()),
      button('Add CSV', 'Read a file of your own. You can also drop one on the page', () => chooser.click()),
      button('Download', 'Save your version as a notebook (.ipynb)', () =>
        download(`${data.name}.ipynb`, notebookText(this.view.notebook)),
      ),
      button('Copy link', 'Copy an address that holds your edits', () => this.copyLink()),
    ];
    partOf(document, 'body > header nav').append(element('div', { className: 'toolbar' }, ...controls, chooser));
    partOf(document, 'body > footer').prepend(this.files);
    this.main.before(this.banner);
    document.body.append(this.toast);
    this.view = this.newView();
    this.listFiles();
    this.acceptDrops();
    addEventListener('hashchange', () => {
      if (!hasEdits(location.hash)) return;
      this.startAgain();
      this.followLink();
    });
  }

  followLink(): void {
    if (!hasEdits(location.hash)) return;
    const edits = editsOf(location.hash);
    if (!edits) {
      this.announce(
        'The edits in this link cannot be read, perhaps because it was cut short. This is the page as it was published.',
      );
      return;
    }
    const edited = this.view.apply(edits);
    const isSameEdition = edits.edition === editionOf(this.data.notebook);
    this.announce(
      element('strong', {}, 'This page was edited by whoever made the link. '),
      `It has ${counted(edited.length, 'cell')} that the author did not write, and nothing runs until you ask. `,
      'The other cells show what they gave before the edits. ',
      isSameEdition ? '' : 'The page has changed since the link was made, so the edits may be out of place. ',
      button('Go to the first edit', '', () => edited[0]?.scrollIntoView({ block: 'center' })),
      ' ',
      button('Show the original', '', () => this.reset()),
    );
  }

  private newView(): NotebookView {
    const view: NotebookView = new NotebookView(this.main, this.data, this.engines, {
      onBusy: (isBusy) => view === this.view && this.showBusy(isBusy),
      onFilesChanged: () => this.listFiles(),
    });
    this.showBusy(false);
    return view;
  }

  private startAgain(): void {
    this.view.close();
    this.main.replaceChildren(...this.pristine.cloneNode(true).childNodes);
    this.banner.replaceChildren();
    this.view = this.newView();
    this.listFiles();
  }

  private reset(): void {
    const { edits } = this.view;
    const top = scrollY;
    this.startAgain();
    scrollTo({ top });
    if (hasEdits(location.hash)) this.showAddress('');
    const restore = (kept: Edits): void => {
      this.startAgain();
      this.view.apply(kept);
      this.tell();
    };
    const undo = fragmentOf(edits) === '' ? [] : [button('Bring my edits back', '', () => restore(edits))];
    this.tell('The page is as it was published.', ...undo);
  }

  private async copyLink(): Promise<void> {
    const fragment = fragmentOf(this.view.edits);
    if (fragment.length > LONGEST_FRAGMENT) {
      this.tell('These edits are too long for a link. Download the notebook instead.');
      return;
    }
    const address = this.showAddress(fragment);
    const remark = location.protocol === 'file:' ? ' It works for others once the page is on a web host.' : '';
    try {
      await navigator.clipboard.writeText(address);
      this.tell(`Copied a link ${fragment === '' ? 'to this page' : 'with your edits'}.${remark}`);
    } catch {
      this.tell(`This browser would not copy the link, but it is in the address bar.${remark}`);
    }
  }

  private showAddress(fragment: string): string {
    const address = location.href.replace(/#.*/s, '') + fragment;
    history.replaceState(null, '', address);
    return address;
  }

  private acceptDrops(): void {
    const { classList } = document.body;
    const hasFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes('Files') ?? false;
    addEventListener('dragover', (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      classList.add('dropping');
    });
    addEventListener('dragleave', () => classList.remove('dropping'));
    // It is caught on its way down, before an editor takes the file for text to paste.
    const drop = (event: DragEvent): void => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      event.stopPropagation();
      classList.remove('dropping');
      void this.addFiles([...(event.dataTransfer?.files ?? [])]);
    };
    addEventListener('drop', drop, { capture: true });
  }

  private async addFiles(files: readonly File[]): Promise<void> {
    const remarks: string[] = [];
    for (const file of files) remarks.push(await addFile(file, this.view, this.data));
    this.tell(remarks.join(' '));
  }

  private listFiles(): void {
    const list = filesList(this.view.computer, this.files.hasAttribute('open'));
    this.files.replaceWith(list);
    this.files = list;
  }

  private showBusy(isBusy: boolean): void {
    this.isBusy = isBusy;
    this.runButton.textContent = isBusy ? 'Stop' : 'Run all';
    document.body.classList.toggle('busy', isBusy);
  }

  private announce(...content: (Node | string)[]): void {
    this.banner.replaceChildren(element('p', { role: 'alert' }, ...content));
  }

  private tell(...content: (Node | string)[]): void {
    clearTimeout(this.toastTimer);
    this.toast.replaceChildren(...content);
    this.toastTimer = setTimeout(() => this.toast.replaceChildren(), TOAST_MS);
  }
}
