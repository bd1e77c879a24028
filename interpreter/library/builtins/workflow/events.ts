import type { Builtin, BuiltinCall, Service } from '../../../compiler/check/core/builtin.js';
import { constantInteger } from '../../../compiler/check/core/constant.js';
import { typeEntity } from '../../../compiler/check/core/entity.js';
import { checkCondition, checkText, hasType } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import { asAction, nothing } from '../../../compiler/check/workflow/actions.js';
import { cast, choice, constant, isolated, list } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { ACTION, recordType, STRING } from '../../../language/types/type.js';

const EVENT = recordType([
  { name: 'event', type: STRING },
  { name: 'subtype', type: STRING },
]);

const nextText = (args: BuiltinCall, what: string): Node => cast(checkText(args.next(what), args.scope), STRING);

function optionalText(args: BuiltinCall): Node | undefined {
  const syntax = args.optional();
  return syntax && cast(checkText(syntax, args.scope), STRING);
}

/** An EVENT, or the name of one. After a name, `subtype` gives the rest. */
function nextEvent(args: BuiltinCall, subtype: () => Node | undefined = () => undefined): Node {
  const syntax = args.next('an event');
  const entity = check(syntax, args.scope);
  if (hasType(entity, 'record') && entity.type === EVENT) return entity;
  return list(EVENT, [cast(checkText(syntax, args.scope), STRING), subtype() ?? constant('*', STRING)]);
}

const exampleOf = (value: string): string =>
  `OUTPUT(${value}) : WHEN(EVENT('Ready', '*'), COUNT(1));\nNOTIFY('Ready', '<Event><by>Ada</by></Event>');`;

export const whenService: Service = {
  name: 'WHEN',
  signatures: ['WHEN(event [, COUNT(times)])'],
  help: 'Runs an action each time that the workunit raises an event.',
  example: exampleOf("'ready'"),
  apply(value, args, name) {
    if (name !== undefined)
      args.refuse(
        C.scheduledDefinition,
        'A definition cannot be scheduled.',
        `Put WHEN on its use, as in ${name} : WHEN(…).`,
      );
    const event = nextEvent(args);
    const count = args.options('COUNT').value('COUNT');
    const action = isolated(asAction(value, args.span));
    return op.listen.make(ACTION, {
      action,
      pattern: event,
      count: count && constantInteger(count, args.scope),
      span: args.span,
    });
  },
};

export const events: readonly Builtin[] = [
  {
    name: 'EVENT',
    signatures: ['EVENT(name, subtype)'],
    help: 'An event to raise or to wait for. In one that is waited for, the subtype may hold * and ?.',
    example: exampleOf("'ready'"),
    check: (args) =>
      args.hasBrackets ? list(EVENT, [nextText(args, 'a name'), nextText(args, 'a subtype')]) : typeEntity(EVENT),
  },
  {
    name: 'CRON',
    signatures: ['CRON(time)'],
    help: 'The event of a time of day. It can be defined here, but not waited for.',
    example: "midnight := CRON('0 0 * * *');\n'defined';",
    check: (args) => list(EVENT, [constant('CRON', STRING), nextText(args, 'a time')]),
  },
  {
    name: 'NOTIFY',
    signatures: ['NOTIFY(event [, workunit])', 'NOTIFY(name, subtype [, workunit])'],
    help: 'Raises an event, which only this workunit hears.',
    example: exampleOf("'ready'"),
    check: (args) =>
      op.notify.make(ACTION, { event: nextEvent(args, () => optionalText(args)), target: optionalText(args) ?? '' }),
  },
  {
    name: 'WAIT',
    signatures: ['WAIT(event [, IF(condition)])'],
    help: 'Goes on once an event has been raised. Here the workunit must already have raised it.',
    example: "SEQUENTIAL(NOTIFY('Ready', '*'), WAIT('Ready'), OUTPUT('ready'));",
    check(args) {
      const action = op.wait.make(ACTION, { pattern: nextEvent(args), span: args.span });
      const condition = args.options('IF').value('IF');
      return condition ? choice([[checkCondition(condition, args.scope), action]], nothing()) : action;
    },
  },
  {
    name: 'EVENTNAME',
    signatures: ['EVENTNAME'],
    help: 'The name of the event that is being handled.',
    example: exampleOf('EVENTNAME'),
    check: () => op.eventName.make(STRING, {}),
  },
  {
    name: 'EVENTEXTRA',
    signatures: ["EVENTEXTRA[('tag')]"],
    help: 'The subtype of the event that is being handled, or the content of one XML tag in it.',
    example: exampleOf("EVENTEXTRA('by')"),
    check: (args) => op.eventExtra.make(STRING, { tag: optionalText(args) }),
  },
];
