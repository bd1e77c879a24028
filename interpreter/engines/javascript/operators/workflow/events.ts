import type { Span } from '../../../../language/diagnostics/source.js';
import { wildcardMatcher } from '../../../../storage/formats/markup/xpath.js';
import { EclError } from '../../../../language/values/error.js';
import { trimRight } from '../../../../language/values/text.js';
import { workunitRoutine } from '../../../../ir/routine.js';
import type { Workunit } from '../../workunit/workunit.js';
import type { Action } from './actions.js';
import { textOfTag } from './catching.js';

/** An event's name and its text. */
export type EclEvent = readonly [name: string, text: string];

interface Listener {
  readonly pattern: EclEvent;
  readonly action: Action;
  readonly span: Span;
  /** How many more times it may run. */
  remaining: number;
  hasRun: boolean;
}

/** An action that raises its own event would otherwise never stop. */
const MAX_EVENTS = 100_000;

/** There is no scheduler, so the only events are those that the workunit raises itself. */
export class Events {
  current: EclEvent = ['', ''];
  readonly raised: EclEvent[] = [];
  readonly listeners: Listener[] = [];

  constructor(private readonly workunit: Workunit) {}

  /** Runs the actions that wait for events, once all others have run. */
  deliver(): void {
    for (const [index, event] of this.raised.entries()) {
      for (const listener of this.listeners) {
        if (listener.remaining <= 0 || !matches(listener.pattern, event)) continue;
        if (index >= MAX_EVENTS) throw new EclError(`More than ${MAX_EVENTS} events were raised.`, 0, listener.span);
        listener.remaining--;
        listener.hasRun = true;
        this.current = event;
        listener.action();
        this.workunit.results.flush();
      }
    }
    const idle = this.listeners.find(({ hasRun, remaining }) => !hasRun && remaining > 0);
    if (idle) throw neverRaised(idle.pattern, idle.span);
  }
}

const normal = (text: string): string => trimRight(text).toUpperCase();

function matches([name, text]: EclEvent, event: EclEvent): boolean {
  return normal(name) === normal(event[0]) && wildcardMatcher(normal(text))(normal(event[1]));
}

function neverRaised([name]: EclEvent, span: Span): EclError {
  const message =
    normal(name) === 'CRON'
      ? 'Waiting for a CRON time is not supported: there is no scheduler here.'
      : `This would wait for ever: only a NOTIFY in the same workunit can raise the event ${trimRight(name)}.`;
  return new EclError(message, 0, span);
}

export const notify = workunitRoutine('notify', (workunit, event: EclEvent, target: string) => {
  if (['', workunit.id].includes(normal(target))) workunit.state(Events).raised.push(event);
});

export const listen = workunitRoutine(
  'listen',
  (workunit, action: Action, pattern: EclEvent, count: number | undefined, span: Span) => {
    workunit.state(Events).listeners.push({ pattern, action, span, remaining: count ?? Infinity, hasRun: false });
  },
);

export const wait = workunitRoutine('wait', (workunit, pattern: EclEvent, span: Span) => {
  const events = workunit.state(Events);
  if (!events.raised.some((event) => matches(pattern, event))) throw neverRaised(pattern, span);
  events.current = events.raised.findLast((event) => matches(pattern, event)) ?? events.current;
});

export const eventName = workunitRoutine('eventName', (workunit) => workunit.state(Events).current[0]);

export const eventExtra = workunitRoutine('eventExtra', (workunit, tag: string | undefined) => {
  const [, text] = workunit.state(Events).current;
  return tag === undefined ? text : (textOfTag(text, tag) ?? '');
});
