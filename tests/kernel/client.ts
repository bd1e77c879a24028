// A bare Jupyter client, which can also send what no real one would. It shares no code with the kernel.
import { type ChildProcess, spawn } from 'node:child_process';
import { createHmac, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { Dealer, Subscriber } from 'zeromq';
import { CLI, type Environment, environment, type Files, scratchFolder } from '../support/command.js';
import { freePorts, until } from '../support/processes.js';

const SOCKETS = ['shell', 'control', 'iopub', 'stdin', 'hb'] as const;

type Channel = 'shell' | 'control' | 'stdin';

export interface Received {
  readonly channel: string;
  readonly type: string;
  readonly parent: string | undefined;
  readonly signed: boolean;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- JSON of many shapes, which the tests assert on
  readonly content: any;
}

export interface Settings {
  readonly transport?: 'tcp' | 'ipc';
  readonly key?: string;
  readonly env?: Environment;
  readonly files?: Files;
  /** Arguments for node that stand before the kernel's own. */
  readonly launcher?: string[];
  /** The script of another installation. */
  readonly cli?: string;
}

export class Client {
  readonly received: Received[] = [];
  readonly process: ChildProcess;
  readonly exited: Promise<unknown[]>;
  readonly sockets = {
    // A prompt is routed to the stdin socket that has the shell socket's name.
    shell: new Dealer({ linger: 0, routingId: 'client' }),
    stdin: new Dealer({ linger: 0, routingId: 'client' }),
    control: new Dealer({ linger: 0 }),
    iopub: new Subscriber({ linger: 0 }),
  };
  private sent = Promise.resolve();

  private constructor(
    readonly folder: string,
    readonly addresses: Record<string, string>,
    private readonly key: string,
    { env, launcher = [], cli = CLI }: Settings,
  ) {
    const args = [...launcher, cli, 'kernel', 'connection.json'];
    this.process = spawn(process.execPath, args, { cwd: folder, env: environment(env), stdio: 'ignore' });
    this.exited = once(this.process, 'exit');
    this.sockets.iopub.subscribe();
    for (const [channel, socket] of Object.entries(this.sockets)) {
      socket.connect(addresses[channel]);
      void this.collect(channel, socket);
    }
  }

  static async start(settings: Settings = {}): Promise<Client> {
    // A free port can be taken by someone else before the kernel binds it, and a socket file cannot.
    const { transport = process.platform === 'win32' ? 'tcp' : 'ipc', key = 'secret', files } = settings;
    const folder = scratchFolder(files);
    const ip = transport === 'tcp' ? '127.0.0.1' : path.join(scratchFolder(), 'k');
    const ports = await freePorts(SOCKETS.length);
    const named = Object.fromEntries(SOCKETS.map((name, i) => [`${name}_port`, ports[i]]));
    fs.writeFileSync(path.join(folder, 'connection.json'), JSON.stringify({ transport, ip, key, ...named }));

    const prefix = transport === 'tcp' ? `tcp://${ip}:` : `ipc://${ip}-`;
    const addresses = Object.fromEntries(SOCKETS.map((name, i) => [name, prefix + ports[i]]));
    const client = new Client(folder, addresses, key, settings);
    // What is published before the subscription has taken hold is lost, so ask until something is heard.
    await until(async () => {
      await client.reply(client.send('kernel_info_request'));
      return client.received.some(({ channel }) => channel === 'iopub');
    }).catch(async (error) => {
      await client.stop();
      throw error;
    });
    return client;
  }

  async stop(): Promise<void> {
    this.process.kill();
    await this.exited;
    for (const socket of Object.values(this.sockets)) socket.close();
  }

  /** The frames of a message with these parts. */
  frames(parts: string[], key = this.key): string[] {
    return ['<IDS|MSG>', key && createHmac('sha256', key).update(parts.join('')).digest('hex'), ...parts];
  }

  sendFrames(frames: string[], channel: Channel = 'shell'): void {
    this.sent = this.sent.then(() => this.sockets[channel].send(frames));
  }

  /** Returns the message's id. */
  send(type: string, content: object = {}, channel: Channel = 'shell', key = this.key): string {
    const header = { msg_id: randomUUID(), msg_type: type, session: 'test', username: 'test', version: '5.3' };
    const parts = [header, {}, {}, content].map((part) => JSON.stringify(part));
    this.sendFrames(this.frames(parts, key), channel);
    return header.msg_id;
  }

  /** All that has been published in answer to a request. */
  published(id: string): Received[] {
    return this.received.filter(({ channel, parent }) => channel === 'iopub' && parent === id);
  }

  async reply(id: string): Promise<Received['content']> {
    return (
      await until(() => this.received.find(({ channel, parent }) => /shell|control/.test(channel) && parent === id))
    ).content;
  }

  async idle(id: string): Promise<void> {
    await until(() => this.published(id).some(({ content }) => content.execution_state === 'idle'));
  }

  async request(type: string, content: object = {}, channel: Channel = 'shell'): Promise<Received['content']> {
    return this.reply(this.send(type, content, channel));
  }

  /** Waits for a cell to end, and gathers what it showed. */
  async finish(id: string) {
    const reply = await this.reply(id);
    await this.idle(id);
    const published = this.published(id).filter((message) => !isProgress(message));
    const contents = (wanted: string) => published.filter(({ type }) => type === wanted).map(({ content }) => content);
    const tables: string[] = contents('execute_result').map(({ data }) => data['text/plain']);
    return {
      reply,
      published,
      tables,
      displays: contents('display_data').map(({ data }) => data),
      /** The last row of each table. */
      values: tables.map((table) =>
        table
          .split('\n')
          .findLast((line) => !line.startsWith('For more rows'))
          ?.trim(),
      ),
      streams: stripVTControlCharacters(contents('stream').reduce((all, { text }) => all + text, '')),
      error: stripVTControlCharacters(contents('error')[0]?.traceback.join('\n') ?? ''),
    };
  }

  execute(code: string, options: object = {}) {
    return this.finish(this.send('execute_request', { code, ...options }));
  }

  /** Asks one of the kernel's services, on a comm of its own. The outcome has an `answer` or an `error`. */
  async ask(service: string, question: unknown): Promise<Received['content']> {
    const comm_id = randomUUID();
    this.send('comm_open', { comm_id, target_name: 'ecl', data: {} });
    const id = this.send('comm_msg', { comm_id, data: { id: 1, service, question } });
    const { content } = await until(() => this.published(id).find(({ type }) => type === 'comm_msg'));
    await this.idle(this.send('comm_close', { comm_id, data: {} }));
    return content.data;
  }

  private async collect(channel: string, socket: Dealer | Subscriber): Promise<void> {
    for await (const frames of socket) {
      const texts = frames.map(String);
      const [, signature, ...parts] = texts.slice(texts.indexOf('<IDS|MSG>'));
      const [header, parent, , content] = parts.map((part) => JSON.parse(part));
      const signed = signature === this.frames(parts)[1];
      this.received.push({ channel, type: header.msg_type, parent: parent.msg_id, signed, content });
    }
  }
}

/** Any cell may show progress on a slow machine. */
export function isProgress({ type, content }: Received): boolean {
  return type === 'clear_output' || content.transient !== undefined;
}

/** Runs a test against a kernel of its own. */
export async function withKernel(settings: Settings, test: (client: Client) => Promise<void>): Promise<void> {
  const client = await Client.start(settings);
  try {
    await test(client);
  } finally {
    await client.stop();
  }
}
