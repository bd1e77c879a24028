// The kernel's own language, with its evaluators in Web Workers. The files are kept here, so they outlast a worker.
import * as path from 'pathe';
import { EclLanguage } from '../../../kernel/ecl-language.js';
import type { Launcher } from '../../../kernel/evaluator/evaluator.js';
import { facilityOf, refusalOf } from '../../../kernel/publish/facilities.js';
import { PAGE_FOLDER, type Packs, type PageData } from '../../../kernel/publish/publication.js';
import { bytesOf } from '../packs.js';
import {
  applyChanges,
  newEntry,
  type Changes,
  type Entry,
  type FromWorker,
  type ToWorker,
} from '../worker/protocol.js';

export interface Engines {
  readonly newWorker: () => Worker;
  readonly libraries: Packs;
}

/** One session, from the opening of the page or from a reset. */
export class Computer {
  readonly language: EclLanguage;
  readonly entries = new Map<string, Entry>();
  private readonly workers = new Set<Worker>();

  constructor(
    private readonly engines: Engines,
    private readonly data: PageData,
    private readonly onFilesChanged: () => void,
  ) {
    for (const folder of [PAGE_FOLDER, ...data.folders]) applyChanges(this.entries, this.placing(folder, undefined));
    for (const { paths, content } of data.files) {
      if (content === undefined) continue;
      const bytes = bytesOf(content);
      for (const file of paths) applyChanges(this.entries, this.placing(file, bytes));
    }
    this.language = new EclLanguage(this.launch, {
      answer: ({ topic }) => Promise.resolve({ refusal: refusalOf(facilityOf(topic)) }),
      endCell: () => Promise.resolve(undefined),
      reset: () => undefined,
    });
  }

  write(file: string, bytes: Uint8Array): void {
    this.spread(this.placing(file, bytes));
  }

  private readonly launch: Launcher = (receive) => {
    const { newWorker, libraries } = this.engines;
    const worker = newWorker();
    this.workers.add(worker);
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (data.kind === 'disk') this.spread(data.changes, worker);
      else if (data.kind !== 'started') receive(data);
    };
    worker.onerror = ({ message }) => {
      const reason = message || 'this browser would not start it';
      receive({ kind: 'stopped', stop: { name: 'EvaluatorDied', message: `The interpreter failed: ${reason}.` } });
    };
    post(worker, { kind: 'start', session: this.data.session, libraries, entries: this.entries });
    return {
      send: (message) => post(worker, { kind: 'kernel', message }),
      kill: () => {
        this.workers.delete(worker);
        worker.onmessage = null;
        worker.terminate();
      },
    };
  };

  private spread(changes: Changes, origin?: Worker): void {
    applyChanges(this.entries, changes);
    for (const worker of this.workers) if (worker !== origin) post(worker, { kind: 'disk', changes });
    this.onFilesChanged();
  }

  /** The changes that put a file, or a folder, in its place along with the folders above it. */
  private placing(file: string, bytes: Uint8Array | undefined): Changes {
    const changes = new Map([[file, newEntry(bytes)]]);
    for (let above = path.dirname(file); !this.entries.has(above) && !changes.has(above); above = path.dirname(above)) {
      changes.set(above, newEntry());
    }
    return changes;
  }
}

function post(worker: Worker, message: ToWorker): void {
  worker.postMessage(message);
}
