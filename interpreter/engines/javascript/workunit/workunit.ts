import { isOn, type WorkunitSettings } from '../../../ir/settings.js';
import type { Diagnostic } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import type { EclError } from '../../../language/values/error.js';
import type { Machine } from '../../../machine/machine.js';
import type { Site } from '../../../storage/store/file-system.js';
import { Progress } from './progress.js';
import type { Results } from './results.js';

/** What a workunit is given from the session that runs it. */
export type Environment = Site;

/** Something that a workunit has reported. */
export interface Message {
  readonly diagnostic: Diagnostic;
  /** Who gave it, in the platform's words: `user` for the program itself. */
  readonly source: string;
  readonly time: number;
}

let last = { stamp: '', count: 0 };

/** The time, and then a count for each further workunit in the same second. */
function nextId(): string {
  const stamp = `W${new Date().toISOString().slice(0, 19).replace(/[-:]/g, '').replace('T', '-')}`;
  last = { stamp, count: last.stamp === stamp ? last.count + 1 : 1 };
  return last.count === 1 ? stamp : `${stamp}-${last.count}`;
}

/** The state of one run of one cell. */
export class Workunit {
  readonly startTime = Date.now();
  /** Such as `W20240131-093000`. */
  readonly id = nextId();
  readonly progress = new Progress();
  /** The messages of those given so far. */
  readonly warnings: string[] = [];
  readonly messages: Message[] = [];
  private readonly states = new Map<unknown, unknown>();
  /** What FAILCODE and FAILMESSAGE tell of, where no operator gives them a failure of its own. */
  lastFailure: EclError | undefined;

  constructor(
    readonly environment: Environment,
    readonly results: Results,
    private readonly listener: (diagnostic: Diagnostic) => void,
    /** The top-level action that is running, which is where a failure is shown if it knows no better place. */
    public span: Span,
    readonly settings: WorkunitSettings = { options: new Map(), properties: new Map() },
  ) {}

  get machine(): Machine {
    return this.environment.machine;
  }

  /** Whether a BOOLEAN #OPTION is on. `name` is in lower case. */
  isOn(name: string, byDefault = false): boolean {
    return isOn(this.settings, name, byDefault);
  }

  readonly report = (diagnostic: Diagnostic, source = 'eclagent'): void => {
    this.messages.push({ diagnostic, source, time: Date.now() });
    this.listener(diagnostic);
  };

  warn(message: string, span: Span = this.span): void {
    this.warnings.push(message);
    this.report({ severity: 'warning', code: 'runtime', message, span });
  }

  /** This workunit's one instance of a class, for routines that keep something between calls. */
  state<T>(kind: new (workunit: Workunit) => T): T {
    if (!this.states.has(kind)) this.states.set(kind, new kind(this));
    return this.states.get(kind) as T;
  }
}
