// The thread on which DuckDB is called.
import type { Batch } from '../../storage/database/batch.js';
import type { Request, Setup } from '../../storage/database/protocol.js';
import { serve } from '../threads/serve.js';
import type { Connection } from './connection.js';

const connections: Promise<Connection>[] = [];
const queues: Promise<unknown>[] = [];
let opened: Promise<() => Promise<Connection>> | undefined;

async function connect(setup: Setup): Promise<Connection> {
  opened ??= import('./connection.js').then(({ open }) => open(setup));
  return (await opened)();
}

function answer({ connection, command }: Request, setup: Setup): Promise<Batch | undefined> {
  const obey = async (): Promise<Batch | undefined> =>
    (await (connections[connection] ??= connect(setup))).obey(command);
  if (command.kind === 'interrupt') return obey();
  const batch = (queues[connection] ?? Promise.resolve()).then(obey, obey);
  queues[connection] = batch;
  return batch;
}

serve(answer);
