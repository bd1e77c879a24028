import { activate } from '../../../compiler/check/binding/current-rows.js';
import { tryDataset } from '../../../compiler/check/conversions/coerce.js';
import type { Builtin, BuiltinCall } from '../../../compiler/check/core/builtin.js';
import { constantText } from '../../../compiler/check/core/constant.js';
import type { ModuleEntity } from '../../../compiler/check/core/entity.js';
import { checkModuleValue, expectValue, hasType } from '../../../compiler/check/core/expect.js';
import type { Fault } from '../../../compiler/check/core/late-refusals.js';
import { check } from '../../../compiler/check/core/recursion.js';
import { inParallel, outputOf } from '../../../compiler/check/workflow/actions.js';
import type { Expression } from '../../../compiler/syntax/tree.js';
import type { Node } from '../../../ir/node.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail } from '../../../language/diagnostics/diagnostic.js';
import { ACTION } from '../../../language/types/type.js';
import { checkFileOutput, FILE_OPTIONS } from '../files/file-output.js';
import { checkFormat, tabulate } from '../grouping/table.js';
import { valuesOf } from './module-values.js';
import { reviewedName, workunitText } from './names.js';

export const output: Builtin = {
  name: 'OUTPUT',
  signatures: [
    "OUTPUT(value [, NAMED('name')] [, OVERWRITE])",
    "OUTPUT(dataset [, layout] [, NAMED('name')] [, EXTEND | OVERWRITE] [, ALL])",
    'OUTPUT(dataset, [layout], file [, THOR | CSV[(options)] | XML[(options)] | JSON[(options)]] [, OVERWRITE | EXTEND] [, UPDATE])',
    'OUTPUT(module [, interface])',
  ],
  help: 'Shows a value or a dataset as a result, or writes a dataset to a file.',
  example: "OUTPUT(6 * 7, NAMED('Answer'));",
  check(args) {
    const { scope } = args;
    const source = args.next('something to output');
    const entity = check(source, scope);
    if (entity.kind === 'module') return outputModule(entity, args);
    let value = expectValue(entity, source.span);
    if (value.type === ACTION) {
      if (scope.isEager)
        args.refuse(C.syntax, 'An action has no value to OUTPUT.', 'Write the action by itself.', source.span);
      return value;
    }
    const options = args.options('NAMED', 'EXTEND', 'ALL', 'THOR', 'NOXPATH', 'XMLNS', 'MAXSIZE', ...FILE_OPTIONS);
    // The platform reads these two and does nothing with them.
    args.options(...['FIRST', 'STORED'].filter((keyword) => !scope.find(keyword)));
    const format = args.optional();
    if (format && hasType(value, 'dataset')) {
      if (format.kind === 'string') {
        fail('bad-arguments', 'The second argument of OUTPUT is a layout, not a name.', format.span, {
          hint: `To write a file, leave it empty: OUTPUT(dataset, , ${format.text}). To name a result, use NAMED.`,
          number: C.syntax,
        });
      }
      const active = activate(scope, value);
      value = tabulate(value, checkFormat(format, active), [], active, scope);
    } else if (format)
      args.reject("Only a dataset takes a layout. To name a result, write NAMED('name').", format.span);
    const file = args.optional();
    const name = options.value('NAMED');
    if (file) {
      const rows = tryDataset(value) ?? args.reject('Only rows can be written to a file.', source.span);
      return checkFileOutput(rows, file, name && resultName(name, args), options, args);
    }
    const fileFormat = options.find('CSV') ?? options.find('XML') ?? options.find('JSON');
    if (fileFormat) args.warn('option-ignored', 'No file is named, so this format has no effect.', fileFormat.span);
    const namespaces = options.all('XMLNS').map(([prefix, uri]) => {
      if (!prefix || !uri) return args.reject('XMLNS needs a prefix and a URI.');
      return [constantText(prefix, scope), constantText(uri, scope)] as const;
    });
    const extend = options.find('EXTEND');
    if (extend && !(name && hasType(value, 'dataset'))) {
      const hint = "Write OUTPUT(dataset, NAMED('name'), EXTEND).";
      args.refuse(
        C.extendNeedsNamedRows,
        'EXTEND adds the rows of a dataset to a result that has a name.',
        hint,
        extend.span,
      );
    }
    const action = outputOf(value, name && resultName(name, args), {
      mode: options.has('EXTEND') ? 'extend' : options.has('OVERWRITE') ? 'overwrite' : 'once',
      noXpath: options.has('NOXPATH'),
      namespaces,
      ...(options.has('ALL') && { showsAll: true }),
    });
    return args.refuseIfUsed(action, namespaceFault(namespaces));
  },
};

function namespaceFault(namespaces: readonly (readonly [prefix: string, uri: string])[]): Fault | undefined {
  const [prefix] = namespaces.find(([each, uri]) => uri !== '' && /^[\d.-]|[\s<>&"'=/]/.test(each)) ?? [];
  if (prefix === undefined) return undefined;
  return {
    number: C.invalidNamespacePrefix,
    reason: `'${prefix}' is not an XML name.`,
    hint: 'Use letters and digits.',
  };
}

function resultName(syntax: Expression, args: BuiltinCall): string {
  const name = workunitText(syntax, args.scope).trimEnd();
  if (/^[a-z_][\w$ ]*$/i.test(name)) return reviewedName(name, syntax, args);
  fail('bad-name', `'${name}' cannot name a result.`, syntax.span, {
    hint: 'Use letters, digits and underscores, starting with a letter.',
    number: C.invalidName,
  });
}

/** Each exported value is a result, under its own name. */
function outputModule(module: ModuleEntity, args: BuiltinCall): Node {
  const face = args.optional();
  const outputs = valuesOf(module, args, face && checkModuleValue(face, args.scope))
    .filter(({ value }) => value.type.kind !== 'transform')
    .map(({ path, value }) => (value.type === ACTION ? value : outputOf(value, path.join('.'), {})));
  return inParallel(outputs);
}
