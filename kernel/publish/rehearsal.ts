// Runs a notebook for its page, and learns on the way what the page must carry and what it cannot do.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { SessionOptions, UnusedOption } from '../../interpreter/index.js';
import { executeNotebook } from '../commands/executed-notebook.js';
import { withEnvironment } from '../environment.js';
import type { Notebook } from '../notebook/notebook.js';
import { Cargo, type Item } from './cargo.js';
import { Disguise, withoutMetadata } from './disguise.js';
import type { Facility } from './facilities.js';
import type { Use } from './watched-platform.js';

export interface RehearsalOptions {
  readonly session: SessionOptions;
  readonly isLive: boolean;
  /** How many bytes of files a page may carry. */
  readonly byteLimit: number;
  readonly signal: AbortSignal;
}

/** What one cell took from this computer. */
export class Needs {
  readonly facilities = new Set<Facility>();
  readonly variables = new Set<string>();
  readonly files = new Set<Item>();
  changesFiles = false;
}

export interface Rehearsal {
  /** With its outputs, and with nothing disguised yet. */
  readonly notebook: Notebook;
  /** By the position of the cell. */
  readonly needs: ReadonlyMap<number, Needs>;
  readonly importPaths: readonly string[];
  readonly unusedOptions: readonly UnusedOption[];
  readonly cargo: Cargo;
  readonly disguise: Disguise;
}

/** The store starts empty, as a reader's does, so the author's own logical files are neither shown nor changed. */
export async function rehearse(file: string, options: RehearsalOptions): Promise<Rehearsal> {
  const { isLive, byteLimit, signal } = options;
  const working = fs.realpathSync(path.dirname(file));
  const store = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'ecl-publish-')));
  const { importPaths = [] } = withEnvironment(options.session);
  const disguise = new Disguise({ working, store, imports: importPaths });
  const cargo = new Cargo(disguise, working, byteLimit);
  const needs = new Map<number, Needs>();

  let position = 0;
  const onUse = (use: Use): void => {
    const cell = needs.get(position) ?? new Needs();
    needs.set(position, cell);
    if (use.kind === 'facility') cell.facilities.add(use.facility);
    else if (use.kind === 'variable') cell.variables.add(use.name);
    else if (use.kind === 'changed') cell.changesFiles = true;
    else if (use.kind === 'listed') cargo.noteListing(use);
    else if (isLive && !use.file.startsWith(store)) cell.files.add(cargo.add(use.file, use.size, use.content));
    else disguise.placeOf(use.file);
  };
  try {
    const { notebook, unusedOptions } = await executeNotebook(path.join(working, path.basename(file)), {
      session: { ...options.session, store, engine: isLive ? 'js' : undefined },
      signal,
      goesOn: true,
      onCell: (next) => (position = next),
      watcher: { byteLimit: isLive ? byteLimit : 0, onUse },
    });
    return { notebook: withoutMetadata(notebook), needs, importPaths, unusedOptions, cargo, disguise };
  } finally {
    fs.rmSync(store, { recursive: true, force: true });
  }
}
