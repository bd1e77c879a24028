// What a cell can ask of its host: the things that must outlast an evaluator, which an interrupt kills.
import type { RemoteResult } from '../../interpreter/index.js';
import type { AskSecret, Output } from '../jupyter/language.js';

export interface Questions {
  /** Makes a cluster the one that workunits go to, and answers with the name of the target. */
  connect: { argument: Destination; answer: string };
  /** Starts a workunit, and answers once it is known whether it compiles. */
  submit: { argument: Submission & { destination: Destination }; answer: boolean };
  /** Waits for that workunit to end, and fetches this many rows of each result. */
  finish: { argument: number; answer: Ending };
  /** Starts the WsDfu endpoint, on any free port if this is 0, and answers with its address. */
  startDfu: { argument: number; answer: string };
  stopDfu: { argument: undefined; answer: undefined };
}

export type Topic = keyof Questions;

export interface Question<T extends Topic = Topic> {
  readonly topic: T;
  readonly argument: Questions[T]['argument'];
}

export type Answered<T extends Topic = Topic> =
  { readonly answer: Questions[T]['answer'] } | { readonly refusal: string };

export interface Destination {
  /** With no slash at its end. */
  readonly url: string;
  readonly target: string | undefined;
}

export interface Submission {
  readonly name: string;
  readonly archive: string;
  /** The cluster computes only this many rows of a result that has neither ALL nor CHOOSEN. With 0 it computes all. */
  readonly resultLimit: number;
}

export interface Ending {
  readonly wuid: string;
  readonly state: string;
  readonly messages: readonly ClusterMessage[];
  readonly results: readonly RemoteResult[];
  /** What is missing from `results`, and why. */
  readonly unread: readonly string[];
}

export interface ClusterMessage {
  readonly severity: 'error' | 'warning' | 'info';
  readonly isFromCompiler: boolean;
  readonly code: number;
  readonly text: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** Whoever is waiting for the cell. */
export interface User {
  show(output: Output): void;
  progress(activity: string): void;
  readonly askSecret?: AskSecret | undefined;
}

/** A failure that is told to the user as it is. */
export class Refusal extends Error {}
