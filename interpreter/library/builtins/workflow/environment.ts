import { checkType } from '../../../compiler/check/conversions/type-expressions.js';
import { BuiltinCall, type Builtin } from '../../../compiler/check/core/builtin.js';
import { checkLayout, checkText } from '../../../compiler/check/core/expect.js';
import type { Expression } from '../../../compiler/syntax/tree.js';
import { booleanConstant, cast, constant, integerConstant } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { positionOf } from '../../../language/diagnostics/source.js';
import { datasetType, isScalar, STRING, type Type } from '../../../language/types/type.js';

/** The release of HPCC Systems whose behaviour is followed. */
const VERSION = { major: 10, minor: 7, point: 0 };

const nextText = (args: BuiltinCall, what: string): Node => cast(checkText(args.next(what), args.scope), STRING);

function optionalType(args: BuiltinCall): Type {
  const syntax = args.optional();
  const type = syntax ? checkType(syntax, args.scope).type : STRING;
  return type && (isScalar(type) || type.kind === 'set')
    ? type
    : args.reject('Expected the type of a value.', syntax?.span);
}

const workunit: Builtin = {
  name: 'WORKUNIT',
  signatures: ['WORKUNIT', "WORKUNIT('name', type)", "DATASET(WORKUNIT([id,] 'name'), layout)"],
  help: "The workunit's identifier, or a named result that it has written.",
  example: "OUTPUT(6, NAMED('six'));\nWORKUNIT('six', INTEGER) * 7;",
  check(args) {
    if (args.remaining === 0) return op.workunitId.make(STRING, {});
    const [name, type] = [nextText(args, 'the name of a result'), optionalType(args)];
    return op.readResultValue.make(type, { name, type, span: args.span });
  },
};

/** `DATASET(WORKUNIT(…), layout)`, once `source` has been taken from the arguments. */
export function checkResultDataset(source: Expression, args: BuiltinCall): Node {
  const { type } = checkLayout(args.next('a layout'), args.scope);
  return BuiltinCall.run(workunit, source, args.scope, (inner) => {
    const owner = inner.remaining > 1 ? nextText(inner, 'a workunit') : undefined;
    const name = nextText(inner, 'the name of a result');
    return op.readResultRows.make(datasetType(type), { name, record: type, span: source.span, owner });
  });
}

function fact(name: string, help: string, value: (args: BuiltinCall) => Node): Builtin {
  return { name, signatures: [name], help, example: `${name};`, check: value };
}

export const environment: readonly Builtin[] = [
  workunit,
  {
    name: 'GETENV',
    signatures: ['GETENV(name [, default])'],
    help: 'The value of an environment variable, or the default if it has none.',
    example: "GETENV('NO_SUCH_VARIABLE', 'unset');",
    check: (args) =>
      op.environmentVariable.make(STRING, {
        name: nextText(args, 'a name'),
        fallback: args.remaining > 0 ? nextText(args, 'a default') : '',
      }),
  },
  {
    name: '__DEBUG__',
    signatures: ["__DEBUG__('name' [, type])"],
    help: 'The value that #OPTION has given an option.',
    example: "#OPTION('colour', 'red');\n__DEBUG__('colour');",
    check: (args) =>
      cast(op.optionText.make(STRING, { name: nextText(args, 'the name of an option') }), optionalType(args)),
  },
  fact('CLUSTERSIZE', 'The number of nodes, which is 1.', () => integerConstant(1)),
  fact('__PLATFORM__', "The engine, which is 'hthor'.", () => constant('hthor', STRING)),
  fact('__TARGET_PLATFORM__', "The engine that is compiled for, which is 'hthor'.", () => constant('hthor', STRING)),
  fact('__OS__', "'linux', 'macos' or 'windows'.", ({ scope }) => constant(scope.compiler.machine.system.name, STRING)),
  fact('__LINE__', 'The number of the line on which it stands.', ({ span }) => integerConstant(positionOf(span).line)),
  fact('__ECL_VERSION__', 'The version of the language.', () => constant(Object.values(VERSION).join('.'), STRING)),
  fact('__ECL_VERSION_MAJOR__', 'The first part of the version.', () => integerConstant(VERSION.major)),
  fact('__ECL_VERSION_MINOR__', 'The second part of the version.', () => integerConstant(VERSION.minor)),
  fact('__ECL_VERSION_SUBMINOR__', 'The third part of the version.', () => integerConstant(VERSION.point)),
  fact('__ECL_LEGACY_MODE__', 'Whether modules need no IMPORT: FALSE.', () => booleanConstant(false)),
  fact('__STAND_ALONE__', 'Whether this is a stand-alone executable: FALSE.', () => booleanConstant(false)),
  fact('__CONTAINERIZED__', 'Whether this is a cluster of containers: FALSE.', () => booleanConstant(false)),
];
