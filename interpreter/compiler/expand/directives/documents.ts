/** LOADXML, #EXPORT and #EXPORTXML, which give #FOR something to walk. */
import { fail } from '../../../language/diagnostics/diagnostic.js';
import type { TreeNode } from '../../../storage/formats/markup/tree.js';
import { spanOf, treeToken, type Token } from '../../syntax/token.js';
import type { Expression } from '../../syntax/tree.js';
import { parseDocument, withBranch } from '../document.js';
import type { Expander } from '../expander.js';
import { exportXml, type Structure } from '../export-xml.js';
import { expect, lastArgument, readingXml, symbolName } from './arguments.js';
import { update } from './symbols.js';

const BEFORE_OPERAND = new Set([':=', '(', '[', ',', '=>', 'RETURN']);

/** It acts as it is read. Where an action is needed it leaves one that does nothing. */
export function loadXml(expander: Expander, token: Token): boolean {
  const { host, levels } = expander;
  if (!expander.takeIf('(')) return false;
  const { expression, isLast } = expander.readArgument();
  const text = host.constantText(expression);
  const document = readingXml(token, () => parseDocument(text || '<xml/>'));
  if (!isLast) {
    addBranch(expander, host.constantText(lastArgument(expander, token)), document, token);
  } else if (!levels.load(document) && document.children.length > 0) {
    const message = '#FOR will not see this XML, since a macro or loop around it already has a scope of its own.';
    const hint = "Put LOADXML before the macro's first symbol, or name a branch: LOADXML(text, 'branch').";
    host.report({ severity: 'warning', code: 'hidden-xml', message, span: spanOf(token), hint });
  }
  if (BEFORE_OPERAND.has(expander.previous?.key ?? '')) expander.unread(treeToken(nameOf(token), token.text));
  return true;
}

function nameOf(token: Token): Expression {
  return { kind: 'name', text: token.text, key: token.key, span: spanOf(token) };
}

export function exportStructure(expander: Expander, token: Token): void {
  expect(expander, token, '(');
  const name = symbolName(expander, token);
  expect(expander, token, ',');
  const structures: Structure[] = [];
  for (let more = true; more;) {
    const { expression, isLast } = expander.readArgument();
    structures.push(expander.host.structureOf(expression));
    more = !isLast;
  }
  const xml = exportXml(structures);
  if (token.key === '#EXPORTXML') addBranch(expander, name.text, parseDocument(xml), token);
  else update(expander, name, () => xml);
}

function addBranch({ levels: { scope } }: Expander, name: string, branch: TreeNode, token: Token): void {
  if (!/^\w+$/.test(name)) fail('bad-argument', `'${name}' cannot be the name of a branch.`, spanOf(token));
  scope.node = withBranch(scope.node, name, branch);
}
