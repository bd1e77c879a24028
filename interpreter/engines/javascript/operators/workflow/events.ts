import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { Action } from '../../../../ir/operators/meanings.js';
import type { EclEvent } from '../../../../ir/operators/workflow.js';
import { LIMITS } from '../../../../language/diagnostics/limits.js';
import type { Span } from '../../../../language/diagnostics/source.js';
import { EclError } from '../../../../language/values/error.js';
import { trimRight } from '../../../../language/values/text.js';
import { wildcardMatcher } from '../../../../storage/formats/markup/xpath.js';
import type { Workunit } from '../../workunit/workunit.js';
import { textOfTag } from './catching.js';

interface Listener {
  readonly pattern: EclEvent;
  readonly action: Action;
  readonly span: Span;
  /** How many more times it may run. */
  remaining: number;
  hasRun: boolean;
}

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
        if (index >= LIMITS.events.most)
          throw new EclError(`More than ${LIMITS.events.most} events were raised.`, 0, listener.span);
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

export function notify({ event, target }: Parts<typeof op.notify>, workunit: Workunit): void {
  if (['', workunit.id].includes(normal(target))) workunit.state(Events).raised.push(event);
}

export function listen({ action, pattern, count, span }: Parts<typeof op.listen>, workunit: Workunit): void {
  workunit.state(Events).listeners.push({ pattern, action, span, remaining: count ?? Infinity, hasRun: false });
}

export function wait({ pattern, span }: Parts<typeof op.wait>, workunit: Workunit): void {
  const events = workunit.state(Events);
  if (!events.raised.some((event) => matches(pattern, event))) throw neverRaised(pattern, span);
  events.current = events.raised.findLast((event) => matches(pattern, event)) ?? events.current;
}

export function eventName(_parts: object, workunit: Workunit): string {
  return workunit.state(Events).current[0];
}

export function eventExtra({ tag }: Parts<typeof op.eventExtra>, workunit: Workunit): string {
  const [, text] = workunit.state(Events).current;
  return tag === undefined ? text : (textOfTag(text, tag) ?? '');
}
