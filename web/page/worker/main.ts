// The evaluator of a published page, in a Web Worker.
import { TOO_DEEP } from '../../../interpreter/index.js';
import { answerer } from '../../../kernel/evaluator/answer.js';
import { newState } from '../../../kernel/evaluator/cell.js';
import type { Report } from '../../../kernel/evaluator/protocol.js';
import type { Failure } from '../../../kernel/jupyter/language.js';
import { provideLibraries } from './libraries.js';
import { MemoryDisk } from './memory-disk.js';
import { browserPlatform } from './platform.js';
import type { FromWorker, Start, ToWorker } from './protocol.js';

function send(message: FromWorker): void {
  postMessage(message);
}

/** A worker's stack cannot be sized, and is a small part of the one that the kernel asks for. */
function withAdvice(answer: unknown): unknown {
  const { message, report = '' } = Object(answer) as Partial<Failure>;
  const advice = 'A browser allows less nesting than ecl-kernel does. Download the notebook, and run it with that.';
  return message === TOO_DEEP ? { ...(answer as Failure), report: `${report}\n  ${advice}` } : answer;
}

onmessage = ({ data: { session, libraries, entries } }: MessageEvent<Start>) => {
  provideLibraries(libraries);
  const disk = new MemoryDisk(entries);
  const report = (message: Report): void => {
    // The page hears of files only when a call ends, so a cell that is stopped leaves them as they were before it.
    const changes = message.kind === 'answer' || message.kind === 'fault' ? disk.takeChanges() : undefined;
    if (changes?.size) send({ kind: 'disk', changes });
    send(message.kind === 'answer' ? { ...message, answer: withAdvice(message.answer) } : message);
  };
  const answer = answerer(newState(session, browserPlatform(disk)), report);
  onmessage = ({ data }: MessageEvent<ToWorker>) => {
    if (data.kind === 'disk') disk.receive(data.changes);
    else if (data.kind === 'kernel') answer(data.message);
  };
};
