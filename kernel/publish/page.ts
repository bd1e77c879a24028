// From a notebook that has been run to what its page holds, and to what the author is told of that.
import path from 'node:path';
import type { SessionOptions } from '../../interpreter/index.js';
import type { Notebook, SavedCell } from '../notebook/notebook.js';
import { sizeText } from '../render/text.js';
import type { Item } from './cargo.js';
import { FACILITIES } from './facilities.js';
import { decoded, pictureOf } from './pictures.js';
import { PAGE_FOLDER, type Page, type PageData, type Script } from './publication.js';
import type { Rehearsal } from './rehearsal.js';
import { pack } from './script.js';

export interface PageOptions {
  readonly file: string;
  readonly session: SessionOptions;
  /** It is absent for a static page. */
  readonly script: Script | undefined;
  /** In a site, the page of each notebook by the name of its file. */
  readonly site: ReadonlyMap<string, string> | undefined;
  readonly warn: (message: string) => void;
}

const LEFT_OUT: Readonly<Record<NonNullable<Item['objection']>, string>> = {
  size: 'is too large for the page to carry',
  privacy: 'is not in the page, because it holds a credential',
};

const list = new Intl.ListFormat('en-GB');

export function pageOf(rehearsal: Rehearsal, { file, session, script, site, warn }: PageOptions): Page {
  const { cargo, disguise, needs } = rehearsal;
  const name = path.basename(file, path.extname(file));
  // The files have their places before any text is rewritten.
  const disk = cargo.load(codeOf(rehearsal.notebook));
  const notebook = disguise.json(rehearsal.notebook);
  const notes = script ? obstaclesOf(rehearsal) : new Map<number, string>();

  for (const [position, cell] of rehearsal.notebook.cells.entries()) {
    const isRewritten = notebook.cells[position]?.source.join('') !== cell.source.join('');
    const variables = [...(needs.get(position)?.variables ?? [])];
    const remarks = [
      failureOf(cell),
      notes.has(position) && `${notes.get(position) ?? ''}, so readers cannot run it.`,
      variables.length > 0 && `asks for ${list.format(variables)}. A page has no environment variables.`,
      isRewritten && 'holds a path or a credential of this computer, which is replaced in the page.',
    ];
    for (const remark of remarks) if (remark) warn(`${titleOf(cell, position)} ${remark}`);
  }

  const data: PageData = {
    name,
    notebook,
    writers: [...needs].flatMap(([position, { changesFiles }]) =>
      changesFiles && !notes.has(position) ? position : [],
    ),
    needMachine: [...notes.keys()],
    session: {
      ...disguise.json({ constants: session.constants, stored: session.stored }),
      workingFolder: PAGE_FOLDER,
      importPaths: rehearsal.importPaths.map((folder) => disguise.placeOf(folder)),
    },
    ...disk,
  };
  return {
    name,
    notebook,
    notes: new Map(
      [...notes].map(([position, note]) => [position, `This cell ${note}, so it cannot run in a browser.`]),
    ),
    hasIndex: site !== undefined,
    link(target) {
      const [, linked = '', fragment = ''] = /^([^#]*)(.*)$/s.exec(target) ?? [];
      const page = site?.get(path.normalize(decoded(linked)));
      return page && encodeURIComponent(page) + fragment;
    },
    picture(source, cell) {
      const picture = pictureOf(source, cell, path.dirname(path.resolve(file)), cargo);
      if (!picture)
        warn(`The picture ${source} is left out: a page carries only attachments, and files within its limit.`);
      return picture;
    },
    live: script && { script, data: pack(JSON.stringify(data)) },
  };
}

function codeOf({ cells }: Notebook): string {
  return cells.map(({ cell_type: type, source }) => (type === 'code' ? source.join('') : '')).join(';\n');
}

function titleOf({ execution_count: number }: SavedCell, position: number): string {
  return number ? `Cell ${number}` : `The text at position ${position + 1} of the notebook`;
}

function failureOf({ metadata, outputs }: SavedCell): string | undefined {
  const last = outputs?.at(-1);
  if (last?.output_type !== 'error' || metadata.tags?.includes('raises-exception')) return undefined;
  return `fails, and the page shows its error: ${last.evalue}`;
}

/** By the position of a cell, what keeps it from running in a browser, in words that follow "This cell". */
function obstaclesOf({ needs }: Rehearsal): Map<number, string> {
  const obstacles = [...needs].map(([position, { facilities, files }]): [number, string] => {
    const uses = facilities.size > 0 ? [`uses ${list.format([...facilities].map((each) => FACILITIES[each]))}`] : [];
    const reads = [...files].flatMap(({ file, size, objection }) =>
      objection ? `reads ${path.basename(file)} (${sizeText(size)}), which ${LEFT_OUT[objection]}` : [],
    );
    return [position, list.format([...uses, ...reads])];
  });
  return new Map(obstacles.filter(([, words]) => words !== ''));
}
