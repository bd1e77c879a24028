import { Publisher, Reply, Router } from 'zeromq';
import { CommandError, reasonOf } from '../command-error.js';
import { addressOf, type Connection, type SocketName } from './connection.js';
import type { Channel, RequestChannel, Transport } from './dispatcher.js';
import { decode, encode, type Message } from './wire.js';

/** How long a closed socket goes on delivering what it holds. */
const LINGER_MS = 500;

/** The kernel's five ZeroMQ sockets. */
export class SocketTransport implements Transport {
  private readonly sockets;
  /** A socket allows one pending send, so each waits for the one before. */
  private sent = Promise.resolve();

  private constructor(private readonly connection: Connection) {
    // With any other high-water mark, a burst of output would be dropped.
    const options = { linger: LINGER_MS, sendHighWaterMark: 0, ipv6: connection.ip.includes(':') };
    this.sockets = {
      shell: new Router(options),
      control: new Router(options),
      stdin: new Router(options),
      iopub: new Publisher(options),
      hb: new Reply(options),
    };
  }

  static async open(connection: Connection): Promise<SocketTransport> {
    const transport = new SocketTransport(connection);
    for (const [name, socket] of Object.entries(transport.sockets)) {
      const address = addressOf(connection, name as SocketName);
      try {
        await socket.bind(address);
      } catch (error) {
        await transport.close();
        throw new CommandError(`Cannot listen on ${address}: ${reasonOf(error)}`);
      }
    }
    transport.echoHeartbeats().catch(logFailure('The heartbeat stopped'));
    return transport;
  }

  async *receive(channel: RequestChannel | 'stdin'): AsyncGenerator<Message> {
    for await (const frames of this.sockets[channel]) {
      try {
        yield decode(frames, this.connection);
      } catch (error) {
        logFailure(`Dropped a message on ${channel}`)(error);
      }
    }
  }

  send(channel: Channel, message: Message): void {
    const socket = this.sockets[channel];
    this.sent = this.sent
      .then(() => (socket.closed ? undefined : socket.send(encode(message, this.connection))))
      .catch(logFailure(`Could not send ${message.header.msg_type}`));
  }

  async close(): Promise<void> {
    await this.sent;
    for (const socket of Object.values(this.sockets)) socket.close();
  }

  private async echoHeartbeats(): Promise<void> {
    for await (const frames of this.sockets.hb) await this.sockets.hb.send(frames);
  }
}

function logFailure(what: string): (error: unknown) => void {
  return (error) => console.error(`ecl-kernel: ${what}: ${reasonOf(error)}`);
}
