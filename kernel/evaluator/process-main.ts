// The evaluator process. ECL runs on a second thread, which leaves this one free to pass output on while a cell runs,
// and to notice that the kernel has gone. Its argument is its `Setup`, as JSON.
import { startInterpreterThread, stopOf } from '../interpreter-thread.js';
import { killProcessGroup } from './process-group.js';
import type { Report } from './protocol.js';

function report(message: Report): void {
  process.send?.(message);
}

function end(): void {
  killProcessGroup(process.pid);
}

const thread = startInterpreterThread('./evaluator-thread.js', JSON.parse(process.argv[2] ?? '{}'));
thread.on('message', report);
thread.on('error', (error) => report({ kind: 'stopped', stop: stopOf(error) }));
thread.on('exit', (code) => {
  report({ kind: 'stopped', stop: { name: 'EvaluatorDied', message: `The evaluator exited with status ${code}.` } });
});

process.on('message', (call) => thread.postMessage(call));
process.on('disconnect', end);
if (!process.connected) end();
