/**
 * All that the interpreter asks of the computer that it runs on. The session hands one to the compiler and to each
 * workunit, and `node.ts` is the one for Node.js. A machine that lacks something throws an EclError that names it.
 */
import type { HttpFailure, HttpRequest, HttpResponse } from '../engines/javascript/foreign/web/protocol.js';
import type { Callable, ExternalFunction } from '../language/foreign/signature.js';
import type { Database } from '../storage/database/database.js';
import type { Disk } from '../storage/disk.js';

export interface Machine {
  readonly disk: Disk;
  readonly system: System;
  readonly cryptography: Cryptography;
  /** DuckDB, which is started on first use. */
  database(): Database;
  /** The way to web services, which is opened on first use. */
  web(): Channel<HttpRequest, HttpResponse | HttpFailure>;
  /** What the program of a PIPE prints, given its input. */
  runCommand(command: Command, input: Iterable<Uint8Array>): Iterable<Uint8Array>;
  /** Makes native code and scripts callable. The scripts that one linker binds can share global variables. */
  newLinker(): Linker;
}

export interface System {
  readonly name: 'linux' | 'macos' | 'windows';
  /** The version of ICU, or else an empty string. */
  readonly unicodeVersion: string;
  /** Empty if the user has none. */
  userName(): string;
  variable(name: string): string | undefined;
  /** The IPv4 address of a host, or undefined if the name is not known. */
  addressOf(host: string): string | undefined;
  /** The name of the host at an IP address, or undefined if it has none. An empty address is this host's. */
  hostAt(address: string): string | undefined;
  /** By a clock that is never set back. */
  nanoseconds(): bigint;
  sleep(milliseconds: number): void;
  /** How many bytes the interpreter's heap may take. */
  memoryLimit(): number;
}

/** OpenSSL's algorithms, by its names for them. Data, keys and signatures are strings of bytes. */
export interface Cryptography {
  digestNames(): string[];
  cipherNames(): string[];
  digest(algorithm: string, bytes: string): string;
  /** Undefined if there is no such cipher. */
  cipherSizes(algorithm: string): { readonly keySize: number; readonly vectorSize: number } | undefined;
  encrypt(algorithm: string, key: string, vector: string, bytes: string): string;
  decrypt(algorithm: string, key: string, vector: string, bytes: string): string;
  sign(algorithm: string, privateKey: string, passphrase: string, bytes: string): string;
  verify(algorithm: string, publicKey: string, signature: string, bytes: string): boolean;
}

/** Requests that are worked on elsewhere, and waited for without `async`. */
export interface Channel<Request, Answer> {
  /** Does not wait. The number that it returns is for `receive` or `discard`. */
  send(request: Request): number;
  /** Waits for an answer, and calls `watch` a few times a second meanwhile. */
  receive(id: number, watch?: () => void): Answer;
  /** Drops an answer, whether or not it has come. */
  discard(id: number): void;
}

export interface Command {
  readonly line: string;
  readonly workingFolder: string;
  /** From OPT: its exit status is ignored. */
  readonly mayFail: boolean;
}

export type Linker = (external: ExternalFunction) => Callable;
