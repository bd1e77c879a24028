import type { Parts } from '../../../ir/operator.js';
import * as op from '../../../ir/operators/index.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { counted } from '../../../language/diagnostics/words.js';
import type { Callable, ExternalFunction } from '../../../language/foreign/signature.js';
import type { Row } from '../../../language/values/value.js';
import type { Linker } from '../../../machine/machine.js';
import type { Workunit } from '../workunit/workunit.js';

export function callExternal({ external, args }: Parts<typeof op.callExternal>, workunit: Workunit): unknown {
  return workunit.state(ExternalCalls).callable(external)(args);
}

export const callPureExternal = callExternal;
export const callFoldableExternal = callExternal;

export function callExternalAtOnce({ external, args }: Parts<typeof op.callExternalAtOnce>): unknown {
  return external.linkAlone()(args);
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
  private readonly link: Linker;

  constructor({ machine }: Workunit) {
    this.link = machine.newLinker();
  }

  callable(external: ExternalFunction): Callable {
    let callable = this.bound.get(external);
    if (!callable) this.bound.set(external, (callable = this.timed(external, this.link(external))));
    return callable;
  }

  reportTimes(workunit: Workunit): void {
    for (const [label, { span, calls, milliseconds }] of this.timers) {
      const message = `${label}: ${counted(calls, 'call')} in ${milliseconds.toFixed(3)} ms.`;
      workunit.report({ severity: 'info', code: 'timing', message, span });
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
