import { setTimeout as delay } from 'node:timers/promises';
import * as v from 'valibot';
import type { RemoteResult } from '../../interpreter/index.js';
import { reasonOf } from '../command-error.js';
import { Refusal, type ClusterMessage, type Ending, type Submission, type User } from '../host/protocol.js';
import { answerOf, Declined, type Cluster } from './cluster.js';
import { Aborted, Created, Info, Page, type PageInfo, type ResultInfo, type WorkunitInfo } from './responses.js';
import { parseAnswer, Unreachable } from './transport.js';

/** The platform's number for "compile and run". */
const RUN = 3;

const UNCOMPILED = new Set(['unknown', 'submitted', 'compiling', 'uploading_files']);
const ENDED = new Set(['completed', 'failed', 'aborted', 'archived']);

const POLL_MS = { first: 25, longest: 1000 };
const RETRY_PAUSES_MS = [100, 400, 1500, 4000];
const ABORT_PATIENCE_MS = 10_000;
const PAGE_ROWS = 1000;

/** WUInfo gives all of these unless it is told not to. */
const OMITTED =
  'Graphs SourceFiles Variables Timers DebugValues ApplicationValues Workflows ECL Helpers AllowedClusters TotalClusterTime';
const BRIEFLY = Object.fromEntries(OMITTED.split(' ').map((part) => [`Include${part}`, false]));

/** One workunit on a cluster, from its creation to its results. `signal` stops the waiting, and `abort` the workunit. */
export class RemoteWorkunit {
  private wuid = '';
  private state = 'unknown';
  /** Settles when the cluster has been told to run it, or never will be. */
  private submitted: Promise<unknown> = Promise.resolve();
  private mayBeRunning = false;

  constructor(
    private readonly cluster: Cluster,
    private readonly user: User,
    private readonly signal: AbortSignal,
  ) {}

  /** Whether it compiled. */
  async compile(what: Submission): Promise<boolean> {
    const submission = this.submit(what);
    this.submitted = Promise.allSettled([submission]);
    await submission;
    await this.waitUntil((state) => !UNCOMPILED.has(state));
    if (!ENDED.has(this.state)) return true;
    const messages = messagesOf(await this.info({ IncludeExceptions: true }));
    return !messages.some(({ severity, isFromCompiler }) => severity === 'error' && isFromCompiler);
  }

  async finish(rows: number): Promise<Ending> {
    await this.waitUntil((state) => ENDED.has(state));
    // Asked for XML schemas, WUInfo opens every result, and lists none if one fails. So each comes with its rows.
    const info = await this.info({ IncludeExceptions: true, IncludeResults: true, SuppressResultSchemas: false });
    const listed = info.Results.ECLResult.filter(({ Value }) => Value !== '[undefined]');
    const results: RemoteResult[] = [];
    const unread = info.ResultsDesc ? [`The results of ${this.wuid} cannot be listed: ${info.ResultsDesc}`] : [];
    for (const result of listed.sort((a, b) => a.Sequence - b.Sequence)) {
      try {
        results.push(await this.fetch(result, rows));
      } catch (error) {
        if (!(error instanceof Declined)) throw error;
        unread.push(`${nameOf(result)} cannot be read. ${error.message}`);
      }
    }
    return { wuid: this.wuid, state: this.state, messages: messagesOf(info), results, unread };
  }

  /** Says what became of it, unless there was nothing to abort. */
  async abort(): Promise<string | undefined> {
    const attempt = async (): Promise<string | undefined> => {
      await this.submitted;
      if (!this.mayBeRunning) return undefined;
      const request = (): Promise<unknown> => this.cluster.workunits.WUAbort({ Wuids: { Item: [this.wuid] } });
      const { ActionResults } = await persevere(() => answerOf(Aborted, request()));
      const refusal = ActionResults.WUActionResult.find(({ Result }) => Result !== 'Success');
      return refusal ? this.leftRunning(refusal.Result) : `Workunit ${this.wuid} is aborted.`;
    };
    const silence = delay(ABORT_PATIENCE_MS, undefined, { ref: false });
    return Promise.race([
      attempt().catch((error: unknown) => this.leftRunning(reasonOf(error))),
      silence.then(() => (this.mayBeRunning ? this.leftRunning('The cluster does not answer.') : undefined)),
    ]);
  }

  /** Neither request is repeated, since one that seems lost may have arrived. */
  private async submit({ name, archive, resultLimit }: Submission): Promise<void> {
    const { workunits, target } = this.cluster;
    const created = workunits.WUCreateAndUpdate({
      Jobname: name,
      QueryText: archive,
      Action: RUN,
      ResultLimit: resultLimit,
    });
    this.wuid = (await answerOf(Created, created)).Workunit.Wuid;
    this.signal.throwIfAborted();
    this.showLink();
    this.mayBeRunning = true;
    try {
      await answerOf(v.unknown(), workunits.WUSubmit({ Wuid: this.wuid, Cluster: target }));
    } catch (error) {
      if (error instanceof Unreachable && (await this.info({})).State !== 'unknown') return;
      this.mayBeRunning = false;
      throw error;
    }
  }

  private showLink(): void {
    const url = this.cluster.watchUrl(this.wuid);
    const target = this.cluster.target.replace(/[^\w.-]/g, '?');
    const link = `<a href="${url.replaceAll('&', '&amp;')}" target="_blank" rel="noopener">${this.wuid}</a>`;
    const data = {
      'text/plain': `Workunit ${this.wuid} on ${target}: ${url}`,
      'text/html': `Workunit ${link} on ${target}`,
    };
    this.user.show({ kind: 'display', data });
  }

  private async waitUntil(isReached: (state: string) => boolean): Promise<void> {
    for (let pause = POLL_MS.first; !isReached(this.state); pause = Math.min(1.5 * pause, POLL_MS.longest)) {
      await delay(pause, undefined, { signal: this.signal });
      this.state = (await this.info({})).State;
      this.user.progress(`${this.wuid} · ${this.state.replaceAll('_', ' ')}`);
    }
    this.mayBeRunning = !ENDED.has(this.state);
  }

  private async info(parts: Readonly<Record<string, boolean>>): Promise<WorkunitInfo> {
    const request = { Wuid: this.wuid, ...BRIEFLY, IncludeExceptions: false, IncludeResults: false, ...parts };
    return (await this.read(() => answerOf(Info, this.cluster.workunits.WUInfo(request)))).Workunit;
  }

  private async fetch(result: ResultInfo, rows: number): Promise<RemoteResult> {
    const { Sequence, FileName, Value, Total } = result;
    const described = {
      sequence: Sequence + 1,
      name: nameOf(result),
      schema: '',
      columns: result.ECLSchemas.ECLSchemaItem.map((item) => ({ name: item.ColumnName, type: item.ColumnType })),
    };
    if (FileName)
      return { ...described, kind: 'file', file: FileName.replace(/^~?/, '~'), count: Math.max(0, Total), pages: [] };

    const pages: string[] = [];
    let [start, count] = [0, Infinity];
    while (start < Math.min(rows, count)) {
      this.user.progress(`${this.wuid} · fetching ${described.name}`);
      const { text, Count, Total, Result } = await this.page(Sequence, start, Math.min(PAGE_ROWS, rows - start));
      pages.push(text);
      described.schema ||= Result.XmlSchema.xml;
      start += Count;
      count = Count === 0 ? start : Total < start ? Infinity : Total;
    }
    const kind = /^\[[\d?]+ rows?\]$/.test(Value) ? 'dataset' : 'value';
    return { ...described, kind, count: Number.isFinite(count) ? count : start, pages };
  }

  private page(Sequence: number, Start: number, Count: number): Promise<PageInfo & { text: string }> {
    const { workunits, url } = this.cluster;
    const request = { Wuid: this.wuid, Sequence, Start, Count, SuppressXmlSchema: Start > 0 };
    return this.read(async () => {
      const text = String(await workunits.connection().send('WUResult.json', request, 'text'));
      const whole = parseAnswer(url, text) as { WUResultResponse?: unknown } | null;
      return { text, ...(await answerOf(Page, Promise.resolve(whole?.WUResultResponse ?? whole))) };
    });
  }

  /** A workunit that is out of reach is left to run, since the fault may be this machine's. */
  private async read<T>(request: () => Promise<T>): Promise<T> {
    try {
      return await persevere(request, this.signal);
    } catch (error) {
      if (!(error instanceof Refusal) || this.signal.aborted || !this.mayBeRunning) throw error;
      this.mayBeRunning = false;
      throw new Refusal(this.leftRunning(error.message));
    }
  }

  private leftRunning(reason: string): string {
    return `${reason.replace(/\.?$/, '.')} Workunit ${this.wuid} may still be running: see ${this.cluster.watchUrl(this.wuid)}`;
  }
}

/** For a request that does no harm if it arrives twice. */
async function persevere<T>(request: () => Promise<T>, signal?: AbortSignal): Promise<T> {
  for (const pause of RETRY_PAUSES_MS) {
    try {
      return await request();
    } catch (error) {
      if (!(error instanceof Unreachable)) throw error;
      await delay(pause, undefined, { signal });
    }
  }
  return request();
}

function nameOf({ Name, Sequence }: ResultInfo): string {
  return Name || `Result ${Sequence + 1}`;
}

function messagesOf({ Exceptions }: WorkunitInfo): ClusterMessage[] {
  return Exceptions.ECLException.map(({ Severity, Source, Code, Message, FileName, LineNo, Column }) => ({
    severity: Severity === 'Error' ? 'error' : Severity === 'Info' ? 'info' : 'warning',
    isFromCompiler: /^ecl(cc|server)/i.test(Source),
    code: Code,
    // The agent puts the kind and the number before a failure's text, and we show those ourselves.
    text: Message.replace(new RegExp(`^(?:Error|System error): ${Code}: `), ''),
    file: FileName,
    line: LineNo,
    column: Column,
  }));
}
