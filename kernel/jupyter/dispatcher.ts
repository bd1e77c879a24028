import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import * as v from 'valibot';
import { reasonOf } from '../command-error.js';
import { completeReply, inspectReply } from './assistance.js';
import { Comms } from './comms.js';
import { HistoryRequest, searchHistory } from './history.js';
import type { Cell, Failure, Language } from './language.js';
import { CellOutputs } from './outputs.js';
import type { Message } from './wire.js';

export type RequestChannel = 'shell' | 'control';
export type Channel = RequestChannel | 'iopub' | 'stdin';

export interface Transport {
  /** Ends when the transport is closed. */
  receive(channel: RequestChannel | 'stdin'): AsyncIterable<Message>;
  /** Messages leave in the order in which they were sent. */
  send(channel: Channel, message: Message): void;
  close(): Promise<void>;
}

const PROTOCOL_VERSION = '5.3';

/** How long a failed cell holds back its reply, so that the rest of a "Run All" arrives in time to be aborted. */
const ABORT_WINDOW_MS = 50;

/** These change nothing and someone is waiting at the keyboard, so they pass the cells that are ahead of them. */
const OVERTAKING = new Set(['complete_request', 'inspect_request', 'comm_open', 'comm_msg', 'comm_close']);

const ExecuteRequest = v.object({
  code: v.string(),
  silent: v.nullish(v.boolean(), false),
  store_history: v.nullish(v.boolean(), true),
  stop_on_error: v.nullish(v.boolean(), true),
  allow_stdin: v.nullish(v.boolean(), false),
  user_expressions: v.nullish(v.record(v.string(), v.string()), {}),
});
const InputReply = v.object({ value: v.string() });
const CodeRequest = v.object({ code: v.string() });
const ShutdownRequest = v.object({ restart: v.nullish(v.boolean(), false) });

/** The content of a reply. Its status is `ok` unless it says otherwise. */
type Reply = Readonly<Record<string, unknown>>;

/** Speaks Jupyter's messaging protocol between a transport and a language. */
export class Dispatcher {
  private readonly session = randomUUID();
  private readonly history: Cell[] = [];
  private readonly comms: Comms;
  /** Requests that have arrived and wait for their turn. */
  private readonly waiting = new Set<Message>();
  private readonly aborted = new WeakSet<Message>();
  private executing: Message | undefined;
  /** Takes the answer to the running cell's prompt. */
  private onInput: ((value: string) => void) | undefined;

  constructor(
    private readonly transport: Transport,
    private readonly language: Language,
  ) {
    this.comms = new Comms(language);
  }

  /** Resolves when the kernel has shut down. */
  async serve(): Promise<void> {
    this.publish('status', { execution_state: 'starting' });
    await Promise.all([this.listen('shell'), this.listen('control'), this.listenForInput()]);
  }

  async shutDown(): Promise<void> {
    this.waiting.clear();
    this.language.close();
    await this.transport.close();
  }

  /** Each channel has its own queue, so control answers while a cell runs. */
  private async listen(channel: RequestChannel): Promise<void> {
    const queues = { ordinary: Promise.resolve(), overtaking: Promise.resolve() };
    for await (const request of this.transport.receive(channel)) {
      this.waiting.add(request);
      const lane = OVERTAKING.has(request.header.msg_type) ? 'overtaking' : 'ordinary';
      queues[lane] = queues[lane].then(() =>
        this.waiting.delete(request) ? this.handle(channel, request) : undefined,
      );
    }
  }

  private async listenForInput(): Promise<void> {
    for await (const { content } of this.transport.receive('stdin')) {
      if (v.is(InputReply, content)) this.onInput?.(content.value);
    }
  }

  private askSecret(prompt: string, request: Message): Promise<string> {
    const message = this.compose('input_request', { prompt, password: true }, request);
    this.transport.send('stdin', { ...message, identities: request.identities });
    return new Promise((resolve) => (this.onInput = resolve));
  }

  private async handle(channel: RequestChannel, request: Message): Promise<void> {
    const type = request.header.msg_type;
    this.publish('status', { execution_state: 'busy' }, request);
    const reply = await this.answer(channel, request).catch((error: unknown) => {
      const message = `Cannot answer ${type}: ${v.isValiError(error) ? v.summarize(error.issues) : reasonOf(error)}`;
      const failure = errorContent({ name: 'RequestError', message, report: message });
      return { status: 'error', execution_count: this.history.length, ...failure };
    });
    if (reply && type.endsWith('_request')) {
      const message = this.compose(type.replace(/_request$/, '_reply'), { status: 'ok', ...reply }, request);
      this.transport.send(channel, { ...message, identities: request.identities });
    }
    this.publish('status', { execution_state: 'idle' }, request);
    // A client shows the last status that it heard, whichever request that was for.
    if (OVERTAKING.has(type) && this.executing) this.publish('status', { execution_state: 'busy' }, this.executing);
    if (type === 'shutdown_request') await this.shutDown();
  }

  private async answer(channel: RequestChannel, request: Message): Promise<Reply | undefined> {
    const { header, content } = request;
    switch (header.msg_type) {
      case 'kernel_info_request':
        return { protocol_version: PROTOCOL_VERSION, debugger: false, ...this.language.info };
      case 'interrupt_request':
        this.language.interrupt();
        return {};
      case 'shutdown_request':
        return v.parse(ShutdownRequest, content);
      default:
        return channel === 'shell' ? this.answerOnShell(request) : undefined;
    }
  }

  private async answerOnShell(request: Message): Promise<Reply | undefined> {
    const { header, content } = request;
    switch (header.msg_type) {
      case 'execute_request':
        return this.execute(request);
      case 'is_complete_request': {
        const status = await this.language.completeness(v.parse(CodeRequest, content).code);
        return status === 'incomplete' ? { status, indent: '' } : { status };
      }
      case 'complete_request':
        return completeReply(this.language, content);
      case 'inspect_request':
        return inspectReply(this.language, content);
      case 'history_request':
        return { history: searchHistory(this.history, v.parse(HistoryRequest, content)) };
      case 'comm_info_request':
        return { comms: this.comms.list(content) };
      default:
        this.hearComm(request);
        return undefined;
    }
  }

  /** An answer may wait for a cell to end, so it is published when it comes, and holds up no other request. */
  private hearComm(request: Message): void {
    const { header, content } = request;
    const publish = (type: string, content: object): void => this.publish(type, content, request);
    if (header.msg_type === 'comm_open') this.comms.open(content, publish);
    else if (header.msg_type === 'comm_msg') this.comms.answer(content, publish);
    else if (header.msg_type === 'comm_close') this.comms.close(content);
  }

  private async execute(request: Message): Promise<Reply> {
    const content = v.parse(ExecuteRequest, request.content);
    const { code, silent, store_history: stored, stop_on_error: stops } = content;
    if (this.aborted.has(request)) return { status: 'aborted', execution_count: this.history.length };

    if (stored && !silent) this.history.push({ number: this.history.length + 1, code });
    const number = this.history.length;
    const publish = (type: string, content: object): void => {
      if (!silent) this.publish(type, content, request);
    };

    publish('execute_input', { code, execution_count: number });
    const outputs = new CellOutputs(publish, number);
    const askSecret = content.allow_stdin ? (prompt: string) => this.askSecret(prompt, request) : undefined;
    this.executing = request;
    const failure = await this.language
      .execute({ number, code }, (output) => outputs.show(output), askSecret)
      .finally(() => {
        this.executing = undefined;
        this.onInput = undefined;
        outputs.removeProgress();
      });
    if (!failure) {
      return { execution_count: number, payload: [], user_expressions: await this.evaluate(content.user_expressions) };
    }

    publish('error', errorContent(failure));
    if (stops && !silent) {
      await delay(ABORT_WINDOW_MS);
      for (const waiting of this.waiting) this.aborted.add(waiting);
    }
    return { status: 'error', execution_count: number, ...errorContent(failure) };
  }

  private async evaluate(expressions: Readonly<Record<string, string>>): Promise<Reply> {
    const replies = new Map<string, Reply>();
    for (const [name, expression] of Object.entries(expressions)) {
      const value = await this.language.evaluate(expression);
      replies.set(
        name,
        'data' in value ? { status: 'ok', ...value, metadata: {} } : { status: 'error', ...errorContent(value) },
      );
    }
    return Object.fromEntries(replies);
  }

  private publish(type: string, content: object, request?: Message): void {
    this.transport.send('iopub', { ...this.compose(type, content, request), identities: [Buffer.from(type)] });
  }

  private compose(type: string, content: object, request?: Message): Omit<Message, 'identities'> {
    const header = {
      msg_id: randomUUID(),
      msg_type: type,
      session: this.session,
      username: 'kernel',
      date: new Date().toISOString(),
      version: PROTOCOL_VERSION,
    };
    return { header, parent: request?.header ?? {}, content };
  }
}

function errorContent({ name, message, report }: Failure): Reply {
  return { ename: name, evalue: message, traceback: report.split('\n') };
}
