import type { ISessionContext } from '@jupyterlab/apputils';
import type { ServiceManager, Session } from '@jupyterlab/services';
import type { AskKernel } from '../../../kernel/services/protocol.js';
import { askerOf } from '../connection.js';

/** How to ask a notebook's kernel, if it has one and that is ECL's. */
export async function askerOfNotebook(context: ISessionContext): Promise<AskKernel | undefined> {
  await context.ready;
  const kernel = context.session?.kernel;
  return kernel && (await kernel.info).language_info.name === 'ecl' ? askerOf(kernel) : undefined;
}

/** The server has one session for a path, so a page that is loaded again takes up the kernel that it left. */
const FILE_SESSION = { path: 'ECL file checks', name: 'ECL file checks', type: 'ecl-checks', kernel: { name: 'ecl' } };

/** One kernel, in the server's root folder, that checks all the open `.ecl` files. It is started when it is first asked. */
export class FileKernel {
  private session: Promise<Session.ISessionConnection> | undefined;

  constructor(private readonly services: ServiceManager.IManager) {}

  async asker(): Promise<AskKernel | undefined> {
    const { kernelspecs, sessions } = this.services;
    await kernelspecs.ready;
    if (!kernelspecs.specs?.kernelspecs[FILE_SESSION.kernel.name]) return undefined;
    this.session ??= sessions.startNew(FILE_SESSION);
    const started = this.session;
    const kernel = (await started.catch(() => undefined))?.kernel;
    if (kernel && kernel.status !== 'dead') return askerOf(kernel);
    if (this.session === started) this.session = undefined;
    return undefined;
  }

  async stop(): Promise<void> {
    const { session } = this;
    this.session = undefined;
    const connection = await session;
    if (connection && !connection.isDisposed) await connection.shutdown();
  }
}
