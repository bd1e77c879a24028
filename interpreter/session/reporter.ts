import type { Diagnostic } from '../language/diagnostics/diagnostic.js';

type Listener = (diagnostic: Diagnostic) => void;

/** Sends diagnostics to whoever made the current request. Definitions outlive their cell, so they cannot know who. */
export class Reporter {
  private listener: Listener = () => undefined;

  readonly report: Listener = (diagnostic) => {
    this.listener(diagnostic);
  };

  /** Starts a request. A function is checked once for each call, but its warnings are given once. */
  collect(listener?: Listener): Diagnostic[] {
    const diagnostics: Diagnostic[] = [];
    const warned = new Set<string>();
    this.listener = (diagnostic) => {
      const { severity, code, message, span } = diagnostic;
      const key = `${span.source.name} ${span.start} ${message}`;
      if (severity === 'warning' && code !== 'runtime' && warned.has(key)) return;
      warned.add(key);
      diagnostics.push(diagnostic);
      listener?.(diagnostic);
    };
    return diagnostics;
  }

  /** Passes on all that `action` reports but the platform's refusals. */
  withoutRefusals(action: () => void): void {
    const { listener } = this;
    this.redirected((diagnostic) => {
      if (!diagnostic.isRefusal) listener(diagnostic);
    }, action);
  }

  /** Puts what `action` reports into `held`, and passes none of it on. */
  holding<T>(held: Diagnostic[], action: () => T): T {
    return this.redirected((diagnostic) => held.push(diagnostic), action);
  }

  private redirected<T>(other: Listener, action: () => T): T {
    const { listener } = this;
    this.listener = other;
    try {
      return action();
    } finally {
      this.listener = listener;
    }
  }
}
