import type { Node } from '../../ir/node.js';
import type { Use } from '../../ir/operator.js';
import * as op from '../../ir/operators/index.js';
import { rewriteActions } from '../../ir/program.js';
import { isOn } from '../../ir/settings.js';
import { C } from '../../language/diagnostics/catalogue/index.js';
import { CompileError, fail } from '../../language/diagnostics/diagnostic.js';
import type { Span } from '../../language/diagnostics/source.js';
import { coerce } from '../check/conversions/coerce.js';
import type { Setting } from '../check/workflow/settings.js';
import { asWorkflowItem } from '../check/workflow/workflow-item.js';
import type { Pass } from './pass.js';
import { readGiven } from './stored-text.js';

/**
 * Gives each STORED definition its value: that of #CONSTANT, or else the text given from outside, or else that of
 * #STORED, or else its own. Under the option `foldStored`, nothing can be given from outside.
 */
export const resolveStored: Pass = ({ statements, settings }, { stored }) => {
  const isFolded = isOn(settings.forWorkunit, 'foldstored', false);
  const seen = new Map<string, { readonly fallback: Node; readonly span: Span; value?: Node }>();
  const resolved = rewriteActions(statements, (node, visit) => {
    if (!node.needsWorkunit) return node;
    if (!op.storedValue.is(node)) return undefined;
    const { fallback, name, span } = node.parts;
    const earlier = seen.get(name);
    if (earlier) {
      if (!earlier.value)
        fail('circular-definition', `STORED('${name}') is defined in terms of itself.`, span, {
          number: C.storedInTermsOfItself,
        });
      if (earlier.fallback === fallback) return earlier.value;
      const what = earlier.fallback.type === fallback.type ? 'values' : 'types';
      fail('conflicting-stored', `STORED('${name}') is defined twice, with different ${what}.`, span, {
        notes: [{ message: 'The other is here.', span: earlier.span }],
        number: what === 'values' ? C.storedTwice : C.storedTypesDiffer,
      });
    }
    seen.set(name, { fallback, span });
    const setting = settings.stored(name);
    const value = visit(
      chooseValue(node, setting, isFolded || setting?.kind === 'constant' ? undefined : stored(name)),
    );
    const kept = value.kind === 'constant' ? value : asWorkflowItem(value, name, span);
    seen.set(name, { fallback, span, value: kept });
    return kept;
  });
  return { statements: resolved };
};

function chooseValue(
  { parts }: Use<typeof op.storedValue>,
  setting: Setting | undefined,
  text: string | undefined,
): Node {
  const { fallback, name, span } = parts;
  if (text !== undefined) return readGiven(text, fallback.type, name, span);
  if (!setting) return fallback;
  try {
    return coerce(setting.value, fallback.type, setting.span, { anyScalar: true, number: C.storedValueDoesNotFit });
  } catch (error) {
    throw error instanceof CompileError ? error.withNote({ message: `'${name}' is defined here.`, span }) : error;
  }
}
