import type { Parts } from '../../../ir/operator.js';
import * as op from '../../../ir/operators/index.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { counted } from '../../../language/diagnostics/words.js';
import type { Callable, ExternalFunction } from '../../../language/foreign/signature.js';
import type { Row } from '../../../language/values/value.js';
import { JavaScriptCalls } from '../../../machine/embedded-javascript.js';
import { bindCpp } from '../../../machine/native/cpp.js';
import { bindEntryPoint } from '../../../machine/native/libraries.js';
import { PythonCalls } from '../../../machine/processes/python.js';
import type { Workunit } from '../workunit/workunit.js';

export function callExternal({ external, args }: Parts<typeof op.callExternal>, workunit: Workunit): unknown {
  return workunit.state(ExternalCalls).callable(external)(args);
}

export const callPureExternal = callExternal;
export const callFoldableExternal = callExternal;

export function callExternalAtOnce({ external, args }: Parts<typeof op.callExternalAtOnce>): unknown {
  return new ExternalCalls().callable(external)(args);
}

export function startingRow({ cleared }: Parts<typeof op.startingRow>): Row {
  return cleared;
}

interface Timer {
  readonly span: Span;
  calls: number;
  milliseconds: number;
}

/** The foreign functions that a workunit has called. Each is compiled or loaded at its first call. */
export class ExternalCalls {
  private readonly bound = new Map<ExternalFunction, Callable>();
  private readonly timers = new Map<string, Timer>();
  private readonly javaScript = new JavaScriptCalls();
  private readonly python = new PythonCalls();

  callable(external: ExternalFunction): Callable {
    let callable = this.bound.get(external);
    if (!callable) this.bound.set(external, (callable = this.timed(external, this.bind(external))));
    return callable;
  }

  reportTimes(workunit: Workunit): void {
    for (const [label, { span, calls, milliseconds }] of this.timers) {
      const message = `${label}: ${counted(calls, 'call')} in ${milliseconds.toFixed(3)} ms.`;
      workunit.report({ severity: 'info', code: 'timing', message, span });
    }
  }

  private bind(external: ExternalFunction): Callable {
    const { target, workingFolder } = external;
    switch (target.kind) {
      case 'library':
        return bindEntryPoint(external, target, workingFolder);
      case 'cpp':
        return bindCpp(external, target, workingFolder);
      case 'javascript':
        return this.javaScript.bind(external, target);
      case 'python':
        return this.python.bind(external, target, workingFolder);
    }
  }

  private timed({ timer: label, span }: ExternalFunction, callable: Callable): Callable {
    if (label === undefined) return callable;
    const timer = this.timers.get(label) ?? { span, calls: 0, milliseconds: 0 };
    this.timers.set(label, timer);
    return (args) => {
      const start = performance.now();
      try {
        return callable(args);
      } finally {
        timer.calls++;
        timer.milliseconds += performance.now() - start;
      }
    };
  }
}
