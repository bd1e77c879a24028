import type { Builtin, BuiltinCall } from '../../../compiler/check/core/builtin.js';
import { constantText } from '../../../compiler/check/core/constant.js';
import { checkValue } from '../../../compiler/check/core/expect.js';
import { nothing } from '../../../compiler/check/workflow/actions.js';
import { checkTreatment } from '../../../compiler/check/workflow/annotations.js';
import { settingAction } from '../../../compiler/check/workflow/settings.js';
import { datum } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { unsupported } from '../../../language/diagnostics/diagnostic.js';
import { didYouMean } from '../../../language/diagnostics/suggest.js';
import { parseBoolean } from '../../../language/values/text.js';

/** Options that would change a result if they were on, and are not implemented. */
const UNSUPPORTED_OPTIONS = new Set(['writeinlinecontent']);

const TIME_LIMITS = new Set(['maxruntime', 'timelimit', 'maxcost']);
const WORKUNIT_PROPERTIES = ['name', 'cluster', 'priority', 'protect', 'scope'];

function checkOption(args: BuiltinCall): Node {
  const name = constantText(args.next('the name of an option'), args.scope);
  const syntax = args.optional();
  const value = syntax ? constantText(syntax, args.scope) : '1';
  const key = name.toLowerCase();
  if (UNSUPPORTED_OPTIONS.has(key) && parseBoolean(value)) unsupported(`This setting of '${name}'`, args.span);
  if (TIME_LIMITS.has(key)) args.warn('ignored-option', `'${name}' sets no limit here. Interrupt the cell to stop it.`);
  if (key === 'dividebyzero' && !/^(zero|0|fail|throw|nan)$/i.test(value))
    args.reject("'divideByZero' must be 'zero', 'fail' or 'nan'.", syntax?.span);
  const text = key === 'dividebyzero' ? value.replace(/throw/i, 'fail') : value;
  return settingAction({ kind: 'option', name, value: datum(text), span: args.span });
}

function checkWorkunit(args: BuiltinCall): Node {
  const syntax = args.next('the name of a property');
  const name = constantText(syntax, args.scope);
  if (!WORKUNIT_PROPERTIES.includes(name.toLowerCase())) {
    const advice = didYouMean(name, WORKUNIT_PROPERTIES) ?? `They are ${WORKUNIT_PROPERTIES.join(', ')}.`;
    args.reject(`A workunit has no property '${name}'. ${advice}`, syntax.span, C.unknownWorkunitProperty);
  }
  const value = datum(constantText(args.next('a value'), args.scope));
  return settingAction({ kind: 'workunit', name, value, span: args.span });
}

function checkOverride(kind: 'stored' | 'constant', args: BuiltinCall): Node {
  const name = constantText(args.next('the name of a STORED definition'), args.scope);
  return settingAction({ kind, name, value: checkValue(args.next('a value'), args.scope), span: args.span });
}

/** A directive that has no bearing on a run here. */
function accepted(args: BuiltinCall): Node {
  args.rest();
  return nothing();
}

export const directives: readonly Builtin[] = [
  {
    name: '#OPTION',
    signatures: ["#OPTION('name', value)"],
    help: 'Sets an option for this cell and those after it.',
    example: "#OPTION('divideByZero', 'nan');\n0.0 / 0.0;",
    check: checkOption,
  },
  {
    name: '#WORKUNIT',
    signatures: ["#WORKUNIT('name' | 'cluster' | 'priority' | 'protect' | 'scope', value)"],
    help: 'Sets a property of the workunit.',
    example: "#WORKUNIT('name', 'Monthly totals');\n'started';",
    check: checkWorkunit,
  },
  {
    name: '#STORED',
    signatures: ["#STORED('name', value)"],
    help: 'Gives a STORED definition another value, unless one is given from outside.',
    example: "size := 10 : STORED('size');\n#STORED('size', 20);\nsize;",
    check: (args) => checkOverride('stored', args),
  },
  {
    name: '#CONSTANT',
    signatures: ["#CONSTANT('name', value)"],
    help: 'Gives a STORED definition a value that cannot be changed from outside.',
    example: "size := 10 : STORED('size');\n#CONSTANT('size', 20);\nsize;",
    check: (args) => checkOverride('constant', args),
  },
  {
    name: '#ONWARNING',
    signatures: ["#ONWARNING(number | 'category', ignore | log | warning | error)"],
    help: 'Says how to treat the warnings of one number or category.',
    example: "#ONWARNING(1041, ignore);\n'quiet';",
    check(args) {
      const { selector, treatment } = checkTreatment(args);
      return settingAction({ kind: 'warning', name: selector, value: datum(treatment), span: args.span });
    },
  },
  {
    name: '#LINK',
    signatures: ["#LINK('library')"],
    help: "Names a library for the platform's linker. Here it has no effect.",
    example: "#LINK('m');\n'linked';",
    check: accepted,
  },
  {
    name: '#WEBSERVICE',
    signatures: ["#WEBSERVICE([FIELDS('name', ...)] [, HELP('text')] [, DESCRIPTION('text')])"],
    help: 'Lays out the form of a published query. Here it has no effect.',
    example: "#WEBSERVICE(FIELDS('size'));\nsize := 10 : STORED('size');\nsize;",
    check: accepted,
  },
];
