import { getHashes } from 'node:crypto';
import fs from 'node:fs';
import * as v from 'valibot';
import { CommandError, reasonOf } from '../command-error.js';

const ConnectionFile = v.object({
  transport: v.optional(v.picklist(['tcp', 'ipc']), 'tcp'),
  ip: v.string(),
  key: v.optional(v.string(), ''),
  signature_scheme: v.optional(
    v.pipe(
      v.string(),
      v.check((scheme) => getHashes().some((hash) => scheme === `hmac-${hash}`), 'Unknown signature scheme'),
    ),
    'hmac-sha256',
  ),
  shell_port: v.number(),
  control_port: v.number(),
  iopub_port: v.number(),
  stdin_port: v.number(),
  hb_port: v.number(),
});

/** Where a client has told the kernel to listen, and how to sign its messages. */
export type Connection = v.InferOutput<typeof ConnectionFile>;

export type SocketName = 'shell' | 'control' | 'iopub' | 'stdin' | 'hb';

export function readConnection(file: string): Connection {
  try {
    const parsed = v.safeParse(ConnectionFile, JSON.parse(fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, '')));
    if (!parsed.success) throw new Error(v.summarize(parsed.issues));
    return parsed.output;
  } catch (error) {
    throw new CommandError(`Cannot use the connection file ${file}: ${reasonOf(error)}`);
  }
}

export function addressOf(connection: Connection, socket: SocketName): string {
  const { transport, ip } = connection;
  const port = connection[`${socket}_port`];
  if (transport === 'ipc') return `ipc://${ip}-${port}`;
  return ip.includes(':') ? `tcp://[${ip}]:${port}` : `tcp://${ip}:${port}`;
}
