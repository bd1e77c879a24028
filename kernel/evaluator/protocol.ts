// What the kernel and its evaluator say to each other. It travels on an IPC channel, apart from what programs print.
import type { Completeness, SessionOptions, UnusedOption } from '../../interpreter/index.js';
import type { Verdict } from '../editing/findings.js';
import type { Version } from '../editing/protocol.js';
import type { Layer, SourceFile } from '../editing/scratch.js';
import type { Answered, Question } from '../host/protocol.js';
import type { Stop } from '../interpreter-thread.js';
import type { Cell, Cursor, Failure, MimeBundle, Output, Suggestions } from '../jupyter/language.js';
import type { Use } from '../publish/watched-platform.js';
import type { ServiceCall } from '../services/protocol.js';

/** What an evaluator process is started with. */
export interface Setup {
  readonly session: SessionOptions;
  /** Has it tell what cells take from this computer, with the content of files up to this size. */
  readonly watchedBytes?: number | undefined;
}

/** What an evaluator can be asked, one call at a time. */
export interface Calls {
  execute: { argument: Cell; answer: Failure | undefined };
  /** Compiles a cell that an earlier evaluator accepted, and runs nothing. */
  restore: { argument: Cell; answer: Failure | undefined };
  /** Keeps the definitions of a new cell, and runs and shows nothing. */
  compile: { argument: Cell; answer: Failure | undefined };
  /** Shows the results of an expression, and defines nothing. */
  evaluate: { argument: Cell; answer: Failure | undefined };
  completeness: { argument: string; answer: Completeness };
  complete: { argument: Cursor; answer: Suggestions };
  inspect: { argument: Cursor; answer: MimeBundle | undefined };
  unusedOptions: { argument: undefined; answer: readonly UnusedOption[] };
  /** These two use a session of their own, for code that is being typed. */
  checkCell: { argument: Layer; answer: Verdict };
  checkFile: { argument: SourceFile; answer: Verdict };
  serve: { argument: ServiceCall; answer: unknown };
}

export type Method = keyof Calls;

export interface Call<M extends Method = Method> {
  readonly method: M;
  readonly argument: Calls[M]['argument'];
}

/** What an evaluator says in the course of a call. */
export type Notice =
  /** A part of the running cell has changed the notebook's state. `cell` is that part alone. */
  | { readonly kind: 'accepted'; readonly cell: Cell }
  /** Nothing that was accepted so far still counts. */
  | { readonly kind: 'reset' }
  /** The definitions that the running cell has used and made so far. */
  | { readonly kind: 'versions'; readonly used: readonly Version[]; readonly defined: readonly Version[] }
  /** The cell is at work, and on what if that is known. */
  | { readonly kind: 'progress'; readonly activity?: string }
  /** The cell waits until a `Resumption` comes. */
  | { readonly kind: 'question'; readonly question: Question }
  | { readonly kind: 'use'; readonly use: Use }
  | { readonly kind: 'output'; readonly output: Output };

export interface Resumption {
  readonly answered: Answered;
}

export type Report =
  | Notice
  | { readonly kind: 'answer'; readonly answer: unknown }
  | { readonly kind: 'fault'; readonly message: string }
  | { readonly kind: 'stopped'; readonly stop: Stop };
