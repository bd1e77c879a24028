// Puts questions to an ECL kernel, over one comm for each connection to it.
import type { Kernel, KernelMessage } from '@jupyterlab/services';
import { COMM_TARGET, type AskKernel } from '../../kernel/services/protocol.js';

interface Waiting {
  resolve(answer: unknown): void;
  reject(error: Error): void;
}

const connections = new WeakMap<Kernel.IKernelConnection, Connection>();

export function askerOf(kernel: Kernel.IKernelConnection): AskKernel {
  const connection = connections.get(kernel) ?? new Connection(kernel);
  connections.set(kernel, connection);
  return ((service, question) => connection.ask(service, question)) as AskKernel;
}

class Connection {
  private comm: Kernel.IComm | undefined;
  private readonly waiting = new Map<number, Waiting>();
  private lastId = 0;

  constructor(private readonly kernel: Kernel.IKernelConnection) {
    kernel.statusChanged.connect((_, status) => {
      if (status === 'restarting' || status === 'autorestarting' || status === 'dead') this.abandon();
    });
    kernel.disposed.connect(() => this.abandon());
  }

  ask(service: string, question: unknown): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const id = ++this.lastId;
      this.comm ??= this.open();
      this.comm.send({ id, service, question } as KernelMessage.ICommMsgMsg['content']['data']);
      this.waiting.set(id, { resolve, reject });
    });
  }

  private open(): Kernel.IComm {
    const comm = this.kernel.createComm(COMM_TARGET);
    comm.onMsg = ({ content }) => {
      const { id, answer, error } = content.data as { id: number; answer?: unknown; error?: string };
      if (error === undefined) this.waiting.get(id)?.resolve(answer);
      else this.waiting.get(id)?.reject(new Error(error));
      this.waiting.delete(id);
    };
    comm.onClose = () => this.abandon();
    comm.open();
    return comm;
  }

  /** The next question opens a new comm. */
  private abandon(): void {
    this.comm = undefined;
    for (const waiting of this.waiting.values()) waiting.reject(new Error('The kernel has stopped.'));
    this.waiting.clear();
  }
}
