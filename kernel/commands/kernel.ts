import { EclLanguage } from '../ecl-language.js';
import { engineSetting } from '../environment.js';
import { memoryLimit } from '../interpreter-thread.js';
import { readConnection } from '../jupyter/connection.js';
import { Dispatcher } from '../jupyter/dispatcher.js';

const PARENT_POLL_MS = 1000;

/** Serves a Jupyter client until it asks for a shutdown or goes away. */
export async function kernel(connectionFile: string): Promise<void> {
  const connection = readConnection(connectionFile);
  // A bad setting is refused here, where it can be told, rather than by every evaluator.
  memoryLimit();
  engineSetting();
  const language = new EclLanguage();
  try {
    // Imported only now, so that ZeroMQ and the evaluator load side by side.
    const { SocketTransport } = await import('../jupyter/transport.js');
    const dispatcher = new Dispatcher(await SocketTransport.open(connection), language);
    const shutDown = (): void => void dispatcher.shutDown();
    process.on('SIGINT', () => language.interrupt());
    process.on('SIGTERM', shutDown);
    whenOrphaned(shutDown);
    await dispatcher.serve();
  } finally {
    language.close();
  }
}

/** An orphan is given a new parent, except on Windows, where it keeps the id of the one that has gone. */
function whenOrphaned(action: () => void): void {
  const parent = process.ppid;
  setInterval(() => {
    if (process.ppid !== parent || !exists(parent)) action();
  }, PARENT_POLL_MS).unref();
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}
