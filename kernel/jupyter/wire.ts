// Jupyter's wire format: routing frames, a delimiter, a signature, and four JSON objects.
import { createHmac, timingSafeEqual } from 'node:crypto';
import * as v from 'valibot';
import type { Connection } from './connection.js';

const DELIMITER = Buffer.from('<IDS|MSG>');

const Dictionary = v.looseObject({});
const Header = v.looseObject({ msg_id: v.string(), msg_type: v.string() });
const Parts = v.tuple([Header, v.nullable(Dictionary), v.nullable(Dictionary), Dictionary]);

export interface Message {
  /** The route back to the client, or on iopub the topic. */
  readonly identities: readonly Buffer[];
  readonly header: v.InferOutput<typeof Header>;
  readonly parent: object;
  readonly content: object;
}

export type Signing = Pick<Connection, 'key' | 'signature_scheme'>;

export function encode({ identities, header, parent, content }: Message, signing: Signing): Buffer[] {
  const parts = [header, parent, {}, content].map((part) => Buffer.from(JSON.stringify(part, wellFormed)));
  return [...identities, DELIMITER, signatureOf(parts, signing), ...parts];
}

/** Throws when the frames are malformed or wrongly signed. */
export function decode(frames: readonly Buffer[], signing: Signing): Message {
  const delimiter = frames.findIndex((frame) => frame.equals(DELIMITER));
  const [signature, ...parts] = frames.slice(delimiter + 1, delimiter + 6);
  if (delimiter < 0 || !signature || parts.length < 4) throw new Error('it has too few frames');

  const expected = signatureOf(parts, signing);
  if (signing.key !== '' && !(signature.length === expected.length && timingSafeEqual(signature, expected))) {
    throw new Error('its signature is wrong');
  }

  const objects = parts.map((part): unknown => JSON.parse(part.toString()));
  const [header, parent, , content] = v.parse(Parts, objects);
  return { identities: frames.slice(0, delimiter), header, parent: parent ?? {}, content };
}

function signatureOf(parts: readonly Buffer[], { key, signature_scheme: scheme }: Signing): Buffer {
  if (key === '') return Buffer.alloc(0);
  const hmac = createHmac(scheme.slice('hmac-'.length), key);
  for (const part of parts) hmac.update(part);
  return Buffer.from(hmac.digest('hex'));
}

/** Replaces half a surrogate pair, with which Jupyter could not save the notebook. */
function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === 'string' ? value.replace(/\p{Surrogate}/gu, '\uFFFD') : value;
}
