import { fork } from 'node:child_process';
import { reasonOf } from '../command-error.js';
import { withEnvironment } from '../environment.js';
import { outOfMemory } from '../interpreter-thread.js';
import type { Launcher } from './evaluator.js';
import { HAS_PROCESS_GROUPS, killProcessGroup } from './process-group.js';
import type { Report, Setup } from './protocol.js';

/** Starts evaluators as child processes. */
export function childLauncher(setup: Setup): Launcher {
  return (receive) => {
    const argument = JSON.stringify({ ...setup, session: withEnvironment(setup.session) } satisfies Setup);
    const child = fork(new URL('./evaluator-process.js', import.meta.url), [argument], {
      cwd: setup.session.workingFolder,
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
      serialization: 'advanced',
      detached: HAS_PROCESS_GROUPS,
    });
    const died = (how: string): void =>
      receive({ kind: 'stopped', stop: { name: 'EvaluatorDied', message: `The evaluator ${how}.` } });
    child.on('message', (report: Report) => receive(report));
    child.on('error', (error) => died(`failed: ${reasonOf(error)}`));
    child.on('exit', (code, signal) => died(signal ? `was ended by ${signal}` : `exited with status ${String(code)}`));
    child.stdout?.setEncoding('utf8').on('data', (text: string) => {
      receive({ kind: 'output', output: { kind: 'stream', name: 'stdout', text } });
    });
    child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      // When one allocation is too large for the thread to be stopped in good order, V8 says so here and aborts.
      const isOutOfMemory = /FATAL ERROR.*out of memory|Fatal JavaScript invalid size/.test(text);
      if (isOutOfMemory) receive({ kind: 'stopped', stop: outOfMemory() });
      else process.stderr.write(text);
    });
    return {
      send: (message) => void child.send(message),
      kill() {
        const { pid, exitCode, signalCode } = child;
        // A group outlives its leader, but Windows soon gives the id of a process that has ended to another.
        if (pid !== undefined && (HAS_PROCESS_GROUPS || (exitCode ?? signalCode) === null)) killProcessGroup(pid);
      },
    };
  };
}
