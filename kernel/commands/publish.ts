// `publish NOTEBOOK` and `publish DIR`.
import fs from 'node:fs';
import path from 'node:path';
import type { SessionOptions } from '../../interpreter/index.js';
import { CommandError } from '../command-error.js';
import { isNotebook } from '../notebook/extensions.js';
import type { Notebook } from '../notebook/notebook.js';
import type { Cargo } from '../publish/cargo.js';
import { pageOf } from '../publish/page.js';
import { PLAYGROUND, playgroundPage } from '../publish/playground.js';
import type { IndexEntry, Script, Writer } from '../publish/publication.js';
import { rehearse } from '../publish/rehearsal.js';
import { inlineScript, loadWriter, sharedScript } from '../publish/script.js';
import { counted, showControls, sizeText } from '../render/text.js';
import { readNotebookFile } from './notebook-file.js';
import { outputFile, writing } from './output-file.js';
import { unusedOptionWarnings } from './unused-options.js';

export interface PublishOptions {
  readonly output?: string | undefined;
  readonly static?: boolean | undefined;
  /** In megabytes. */
  readonly embedLimit: number;
  readonly title?: string | undefined;
  readonly session: SessionOptions;
}

const INDEX = 'index.html';
const SHARED_SCRIPT = 'ecl-kernel.js';

/** Resolves with the exit status. A cell that fails is published with its error, and is no failure of the command. */
export async function publish(source: string, options: PublishOptions): Promise<number> {
  const missing = options.session.importPaths?.find((folder) => !fs.existsSync(folder));
  if (missing !== undefined) throw new CommandError(`There is no folder ${missing} to import from.`);
  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => stop.abort());
  const publisher = new Publisher(options, await loadWriter(), stop.signal);
  if (fs.existsSync(source) && fs.statSync(source).isDirectory()) await publisher.site(source);
  else await publisher.single(source);
  if (stop.signal.aborted) console.error('Interrupted.');
  return stop.signal.aborted ? 1 : 0;
}

class Publisher {
  constructor(
    private readonly options: PublishOptions,
    private readonly writer: Writer,
    private readonly signal: AbortSignal,
  ) {}

  async single(file: string): Promise<void> {
    if (!isNotebook(file)) throw new CommandError(`${file} is neither a notebook (.ipynb or .eclnb) nor a folder.`);
    const output = this.options.output ?? path.join(path.dirname(file), pageName(file));
    if (!/\.html?$/i.test(output)) throw new CommandError('--output takes the name of a file that ends in .html.');
    readNotebookFile(file);
    await this.page(file, output, ({ hasForeignText }) => inlineScript(hasForeignText));
  }

  async site(folder: string): Promise<void> {
    const pages = pagesOf(folder);
    const { output = 'site', title = path.basename(path.resolve(folder)) } = this.options;
    const script = { file: SHARED_SCRIPT };
    writing(output, () => fs.mkdirSync(output, { recursive: true }));

    const entries: IndexEntry[] = [];
    for (const [name, page] of pages) {
      const notebook = await this.page(path.join(folder, name), path.join(output, page), () => script, pages);
      if (!notebook) return;
      entries.push({ file: page, name: path.parse(name).name, notebook });
    }
    if (!this.options.static) {
      const [playground, file] = [playgroundPage(script), `${PLAYGROUND}.html`];
      if (!entries.some((entry) => entry.file.toLowerCase() === file)) {
        write(path.join(output, file), this.writer.pageHtml(playground));
        entries.push({ file, name: PLAYGROUND, notebook: playground.notebook });
      }
      write(path.join(output, SHARED_SCRIPT), sharedScript());
    }
    write(path.join(output, INDEX), this.writer.indexHtml(title, entries));
  }

  /** Resolves with the notebook as it is published, unless the run was interrupted. */
  private async page(
    file: string,
    output: string,
    scriptFor: (cargo: Cargo) => Script,
    site?: ReadonlyMap<string, string>,
  ): Promise<Notebook | undefined> {
    const { session, embedLimit } = this.options;
    const [isLive, save] = [!this.options.static, outputFile(output)];
    const rehearsal = await rehearse(file, { session, isLive, byteLimit: embedLimit * 1e6, signal: this.signal });
    if (this.signal.aborted) return undefined;
    const { cargo } = rehearsal;
    const warn = (message: string): void => console.error(showControls(`Warning: ${file}: ${message}`));
    const page = pageOf(rehearsal, { file, session, site, warn, script: isLive ? scriptFor(cargo) : undefined });
    write(output, this.writer.pageHtml(page), save);

    const carried = cargo.items.filter(({ content }) => content);
    if (carried.length > 0) console.log(`It carries ${counted(carried.length, 'file')}, which its readers can see:`);
    for (const { file, size } of carried) console.log(showControls(`  ${shortPath(file)} (${sizeText(size)})`));
    if (cargo.items.some(({ objection }) => objection === 'size'))
      warn(`A page carries up to ${embedLimit} MB of files, which --embed-limit changes.`);
    if (!site) process.stderr.write(unusedOptionWarnings(rehearsal.unusedOptions));
    return page.notebook;
  }
}

function write(file: string, text: string, save = outputFile(file)): void {
  save(text);
  console.log(`Wrote ${file} (${sizeText(Buffer.byteLength(text))}).`);
}

function shortPath(file: string): string {
  const relative = path.relative('.', file);
  return relative.startsWith('..') ? file : relative;
}

function pageName(file: string): string {
  return `${path.parse(file).name}.html`;
}

/** The page of each notebook of ECL in a folder, by the name of its file and in the order of the index. */
function pagesOf(folder: string): Map<string, string> {
  const names = fs.readdirSync(folder).filter((name) => isNotebook(name) && !name.startsWith('.'));
  const pages = new Map<string, string>();
  const owners = new Map([[INDEX, "the site's index"]]);
  for (const name of names.sort(new Intl.Collator('en', { numeric: true }).compare)) {
    try {
      readNotebookFile(path.join(folder, name));
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      console.error(`Warning: ${error.message} It is left out.`);
      continue;
    }
    const page = pageName(name);
    const owner = owners.get(page.toLowerCase());
    if (owner !== undefined) throw new CommandError(`Both ${owner} and ${name} would be ${page}. Rename ${name}.`);
    owners.set(page.toLowerCase(), name);
    pages.set(name, page);
  }
  if (pages.size === 0) throw new CommandError(`There is no notebook of ECL in ${folder}.`);
  return pages;
}
