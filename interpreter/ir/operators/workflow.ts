/** Workflow items, settings, failures, events, and what a workunit knows of itself. */
import type { Span } from '../../language/diagnostics/source.js';
import { ASSERTION_FAILED } from '../../language/values/error.js';
import { Operator, part, type Computed, type PartlyComputed } from '../operator.js';
import type { Action } from './meanings.js';

const OF_WORKUNIT = { needsWorkunit: true };

/** What the services of one definition say of it. */
export interface Clauses {
  /** Equal for each use of one item. */
  readonly key: string;
  /** The definition's name, which is empty for an action that stands alone. */
  readonly name: string;
  readonly span: Span;
  /** Whether it is evaluated as the workunit starts, as ONCE asks. */
  readonly isEarly?: Computed<boolean> | undefined;
  readonly success?: Action | undefined;
  readonly failure?: Action | undefined;
  readonly recovery?: Action | undefined;
  readonly attempts?: Computed<number> | undefined;
}

export type SettingKind = 'option' | 'workunit' | 'warning' | 'stored' | 'constant';

/** Evaluates `body` at most once in a workunit. An item that has failed fails again wherever else it is used. */
export const workflowItem = new Operator(
  'workflowItem',
  { body: part<() => unknown>, clauses: part<Clauses> },
  { ...OF_WORKUNIT, volatile: false, isPlumbing: true },
);

/** A value that is not evaluated again for each row, even if it is volatile. */
export const globally = new Operator(
  'globally',
  { input: part<unknown> },
  { volatile: false, keepsRows: true, isPlumbing: true },
);

/** Marks a value that can be set from outside, until the pass that settles it. */
export const storedValue = new Operator(
  'storedValue',
  { fallback: part<unknown>, name: part<string>, span: part<Span> },
  { ...OF_WORKUNIT, volatile: false },
);

/** Marks a directive such as #OPTION, which takes effect when the program is assembled. */
export const directive = new Operator('directive', {
  kind: part<SettingKind>,
  name: part<string>,
  value: part<() => unknown>,
  span: part<Span>,
});

/** Marks a top-level action. Those of higher priority run first. */
export const prioritised = new Operator('prioritised', { action: part<unknown>, priority: part<number> });

/** FAIL and ERROR. */
export const raise = new Operator('raise', {
  code: part<Computed<number> | 0 | typeof ASSERTION_FAILED>,
  message: part<Computed<string>>,
  span: part<Span>,
});

/**
 * The value of `input`, or else of `handler`, in which FAILCODE and FAILMESSAGE tell of the failure. The handler must be
 * isolated, so that it does not share them with another.
 */
export const catching = new Operator(
  'catching',
  { input: part<() => unknown>, handler: part<() => unknown> },
  { ...OF_WORKUNIT, keepsRows: true },
);

export const failCode = new Operator('failCode', {}, { ...OF_WORKUNIT, volatile: true });
export const failMessage = new Operator('failMessage', {}, { ...OF_WORKUNIT, volatile: true });

/** `FAILMESSAGE(tag)`. */
export const partOfMessage = new Operator('partOfMessage', {
  message: part<Computed<string>>,
  tag: part<Computed<string>>,
});

export const assertsAreChecked = new Operator('assertsAreChecked', {}, OF_WORKUNIT);

export const reportAssertion = new Operator(
  'reportAssertion',
  { message: part<Computed<string>>, span: part<Span> },
  OF_WORKUNIT,
);

/** Marks `ASSERT(…, CONST)`, which is tested when the program is assembled if it can be. */
export const constantAssertion = new Operator('constantAssertion', {
  holds: part<Computed<boolean>>,
  message: part<() => string>,
  span: part<Span>,
});

/** An event's name and its text. */
export type EclEvent = PartlyComputed<readonly [name: string, text: string]>;

export const notify = new Operator(
  'notify',
  { event: part<EclEvent>, target: part<Computed<string> | ''> },
  OF_WORKUNIT,
);

export const listen = new Operator(
  'listen',
  { action: part<Action>, pattern: part<EclEvent>, count: part<number | undefined>, span: part<Span> },
  OF_WORKUNIT,
);

export const wait = new Operator('wait', { pattern: part<EclEvent>, span: part<Span> }, OF_WORKUNIT);

export const eventName = new Operator('eventName', {}, OF_WORKUNIT);
export const eventExtra = new Operator('eventExtra', { tag: part<Computed<string> | undefined> }, OF_WORKUNIT);

export const workunitId = new Operator('workunitId', {}, OF_WORKUNIT);
export const optionText = new Operator('optionText', { name: part<Computed<string>> }, OF_WORKUNIT);

export const environmentVariable = new Operator(
  'environmentVariable',
  { name: part<Computed<string>>, fallback: part<Computed<string> | ''> },
  OF_WORKUNIT,
);
