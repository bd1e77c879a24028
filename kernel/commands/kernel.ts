import { engineSetting } from '../environment.js';
import { memoryLimit } from '../interpreter-thread.js';
import { readConnection } from '../jupyter/connection.js';
import { Dispatcher } from '../jupyter/dispatcher.js';
import { localLanguage } from '../local-language.js';
import { whenOrphaned } from '../orphan.js';

/** Serves a Jupyter client until it asks for a shutdown or goes away. */
export async function kernel(connectionFile: string): Promise<void> {
  const connection = readConnection(connectionFile);
  // A bad setting is refused here, where it can be told, rather than by every evaluator.
  memoryLimit();
  engineSetting();
  const language = localLanguage();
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
