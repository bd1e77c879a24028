// The thread on which DuckDB is called. The interpreter sleeps until it answers, so every failure must become a reply.
import { workerData } from 'node:worker_threads';
import { buffersOf } from './batch.js';
import type { Connection } from './connection.js';
import { Signal, type Reply, type Request, type Setup } from './protocol.js';

const setup = workerData as Setup;
const { port, signals } = setup;
const connections: Promise<Connection>[] = [];
const queues: Promise<void>[] = [];
let opened: Promise<() => Promise<Connection>> | undefined;

async function connect(): Promise<Connection> {
  opened ??= import('./connection.js').then(({ open }) => open(setup));
  return (await opened)();
}

async function answer({ id, connection, command }: Request): Promise<void> {
  let reply: Reply;
  try {
    reply = { id, batch: await (await (connections[connection] ??= connect())).obey(command) };
  } catch (error) {
    reply = { id, error: error instanceof Error ? error.message : String(error) };
  }
  port.postMessage(reply, reply.batch && buffersOf(reply.batch));
  Atomics.add(signals, Signal.replies, 1);
  Atomics.notify(signals, Signal.replies);
}

port.on('message', (request: Request) => {
  queues[request.connection] = (queues[request.connection] ?? Promise.resolve()).then(() => answer(request));
});
