import * as v from 'valibot';
import type { NotebookState } from '../magics/magic.js';
import type { ServiceName, Services } from './protocol.js';

/** Answers one kind of question from a front end, beside the session. It defines nothing and runs no action. */
export interface Service<S extends ServiceName> {
  readonly question: v.GenericSchema<unknown, Services[S]['question']>;
  answer(
    question: Services[S]['question'],
    state: NotebookState,
  ): Services[S]['answer'] | Promise<Services[S]['answer']>;
}

export function wellFormed<T>(form: v.GenericSchema<unknown, T>, question: unknown): T {
  const parsed = v.safeParse(form, question);
  if (!parsed.success) throw new Error(`The question is malformed: ${v.summarize(parsed.issues)}`);
  return parsed.output;
}
