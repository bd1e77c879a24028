import { isEmptySet } from '../../../compiler/check/conversions/coerce.js';
import type { BuiltinCall, Service } from '../../../compiler/check/core/builtin.js';
import { constantInteger, constantText } from '../../../compiler/check/core/constant.js';
import { check } from '../../../compiler/check/core/recursion.js';
import { asAction, evaluation } from '../../../compiler/check/workflow/actions.js';
import { asStored, asWorkflowItem } from '../../../compiler/check/workflow/workflow-item.js';
import { datum, isolated } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { ACTION } from '../../../language/types/type.js';
import { reviewedName, workunitText } from './names.js';

/** Takes the arguments that say on which cluster to run, or how to label the graph. */
function takePlacement(args: BuiltinCall): void {
  args.options('LABEL');
  const cluster = args.optional();
  if (cluster) workunitText(cluster, args.scope);
}

function checkHandler(args: BuiltinCall): Node {
  args.options('LABEL');
  const syntax = args.next('an action');
  return isolated(asAction(check(syntax, args.scope), syntax.span));
}

const unchanged: Pick<Service, 'isAnnotation' | 'apply'> = {
  isAnnotation: true,
  apply(value, args) {
    args.rest();
    return value;
  },
};

/** A service whose arguments do not matter on one node, and which leaves the value as it is. */
function annotation(name: string, signature: string, purpose: string, clause: string): Service {
  return {
    name,
    signatures: [signature],
    help: `${purpose} Here it has no effect.`,
    example: `n := 1 : ${clause};\nn;`,
    ...unchanged,
  };
}

export const workflowServices: readonly Service[] = [
  {
    name: 'STORED',
    signatures: ["STORED('name' [, FEW] [, FORMAT(...)])"],
    help: 'Lets a value be replaced, by #STORED or by -Xname=value on the command line.',
    example: "size := 10 : STORED('size');\nsize;",
    apply(value, args, name) {
      args.options('FORMAT');
      const syntax = args.next('a name');
      const storedName = reviewedName(workunitText(syntax, args.scope), syntax, args);
      if (isEmptySet(value))
        args.refuse(C.untypedStoredSet, 'This empty set has no type.', 'Declare it as a SET OF some type.');
      if (value.type === ACTION) args.reject('An action has no value to store.');
      const stored = asStored(value, storedName, args.span);
      return name === undefined ? evaluation(stored) : stored;
    },
  },
  {
    name: 'GLOBAL',
    signatures: ["GLOBAL[('cluster' [, FEW])]"],
    help: 'Evaluates a definition outside any loop over rows, once for each workflow item that uses it.',
    example: 'n := 6 * 7 : GLOBAL;\nn;',
    apply(value, args) {
      takePlacement(args);
      return op.globally.make(value.type, { input: value });
    },
  },
  {
    name: 'INDEPENDENT',
    signatures: ["INDEPENDENT[('cluster' [, LABEL('text')])]"],
    help: 'Evaluates a definition once in the workunit, when it is first needed.',
    example: "hello := OUTPUT('hello') : INDEPENDENT;\nSEQUENTIAL(hello, hello);",
    apply(value, args, name) {
      takePlacement(args);
      return asWorkflowItem(value, name, args.span);
    },
  },
  {
    name: 'ONCE',
    signatures: ['ONCE'],
    help: 'Evaluates a definition once, as the workunit starts.',
    example: 'n := 6 * 7 : ONCE;\nn;',
    apply(value, args, name) {
      args.options();
      return asWorkflowItem(value, name, args.span, { isEarly: datum(true) });
    },
  },
  {
    name: 'CHECKPOINT',
    signatures: ["CHECKPOINT('name')"],
    help: 'Keeps a value for when a failed workunit is resubmitted. Here it acts as INDEPENDENT.',
    example: "n := 6 * 7 : CHECKPOINT('n');\nn;",
    apply(value, args, name) {
      takePlacement(args);
      return asWorkflowItem(value, name, args.span);
    },
  },
  {
    name: 'CRITICAL',
    signatures: ["CRITICAL('name')"],
    help: 'Keeps two workunits from evaluating a definition at once. Here it acts as INDEPENDENT and takes no lock.',
    example: "n := 6 * 7 : CRITICAL('totals');\nn;",
    apply(value, args, name) {
      constantText(args.next('a name'), args.scope);
      if (name !== undefined && value.type !== ACTION)
        args.refuse(C.criticalNeedsAction, 'CRITICAL applies only to an action.', 'Put it on the OUTPUT.');
      return asWorkflowItem(value, name, args.span);
    },
  },
  {
    name: 'SUCCESS',
    signatures: ['SUCCESS(action)'],
    help: 'Runs an action once the definition has been evaluated.',
    example: "n := 6 * 7 : SUCCESS(OUTPUT('done'));\nn;",
    apply: (value, args, name) => asWorkflowItem(value, name, args.span, { success: checkHandler(args) }),
  },
  {
    name: 'FAILURE',
    signatures: ['FAILURE(action)'],
    help: 'Runs an action if the definition fails. The workunit then fails all the same.',
    example: "n := 6 * 7 : FAILURE(OUTPUT('went wrong'));\nn;",
    apply: (value, args, name) => asWorkflowItem(value, name, args.span, { failure: checkHandler(args) }),
  },
  {
    name: 'RECOVERY',
    signatures: ['RECOVERY(action [, attempts])'],
    help: 'If the definition fails, runs an action and evaluates it again.',
    example: "n := 6 * 7 : RECOVERY(OUTPUT('repairing'), 2);\nn;",
    apply(value, args, name) {
      const recovery = checkHandler(args);
      const attempts = args.optional();
      return asWorkflowItem(value, name, args.span, {
        recovery,
        attempts: attempts && datum(constantInteger(attempts, args.scope)),
      });
    },
  },
  {
    name: 'PRIORITY',
    signatures: ['PRIORITY(level)'],
    help: 'Runs a top-level action before those of a lower level. Levels go from 0 to 100, and the default is 50.',
    example: "OUTPUT('later') : PRIORITY(30);\nOUTPUT('sooner') : PRIORITY(90);",
    apply(value, args, name) {
      if (name !== undefined)
        args.reject('PRIORITY belongs on an action, and not on a definition.', args.span, C.scheduledDefinition);
      const level = constantInteger(args.next('a level'), args.scope);
      if (level < 0 || level > 100) args.reject('The level must be from 0 to 100.');
      return op.prioritised.make(ACTION, { action: asAction(value, args.span), priority: level });
    },
  },
  // These two act while a program is checked: see check/annotations.ts.
  {
    name: 'DEPRECATED',
    signatures: ["DEPRECATED[('advice')]"],
    help: 'Gives a warning wherever the definition is used.',
    example: "size := 10 : DEPRECATED('Use rowCount.');\nrowCount := 10;\nrowCount;",
    ...unchanged,
  },
  {
    name: 'ONWARNING',
    signatures: ['ONWARNING(number, ignore | log | warning | error)'],
    help: 'Says how to treat the warnings of one number that arise in this definition.',
    example: 'old := 10 : DEPRECATED;\nsize := old : ONWARNING(2364, ignore);\nsize;',
    ...unchanged,
  },
  annotation('SECTION', "SECTION('name', ...)", "Groups activities in the platform's graph.", "SECTION('totals')"),
  annotation('LABEL', "LABEL('text')", "Labels an item in the platform's graph.", "INDEPENDENT, LABEL('total')"),
  annotation('LABELED', "LABELED('name')", 'Names a value for a debugger.', "LABELED('n')"),
  annotation('LABELLED', "LABELLED('name')", 'Names a value for a debugger.', "LABELLED('n')"),
];
