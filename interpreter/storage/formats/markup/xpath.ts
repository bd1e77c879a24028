/**
 * The platform's subset of XPath, as in `/a/b*c//d[@x="1"][e>5][2]/@y`. Names may hold wildcards, a qualifier tests a
 * position, the presence of a path or its value, and a final `<>` asks for the markup instead of the text.
 */
import { LIMITS, overLimit } from '../../../language/diagnostics/limits.js';
import { EclError } from '../../../language/values/error.js';
import { parseReal } from '../../../language/values/real.js';
import { decodeUtf8 } from '../../../language/values/text.js';
import { wildMatch } from '../../../language/values/wildcards.js';
import { treeNode, type TreeNode } from './tree.js';

export interface XPath {
  readonly text: string;
  readonly isAbsolute: boolean;
  readonly steps: readonly Step[];
  readonly wantsMarkup: boolean;
}

export interface Step {
  /** `self` is for a step that has only qualifiers. */
  readonly axis: 'child' | 'descendant' | 'attribute' | 'self';
  readonly name: string;
  readonly matches: (name: string) => boolean;
  readonly qualifiers: readonly Qualifier[];
}

export interface Qualifier {
  /** What it has to see to decide. */
  readonly reads: 'attributes' | 'content' | 'siblings';
  readonly test: (node: TreeNode, index: number) => boolean;
}

const QUALIFIER = String.raw`\[(?:"[^"]*"|'[^']*'|\[[^\]]*\]|[^\]["'])*\]`;

/** The path is a UTF-8 byte string. */
export function parseXPath(text: string): XPath {
  const path = text.replace(/<>$/, '');
  const step = new RegExp(`(/{0,2})([^/[\\]]*)((?:${QUALIFIER})*)(?=/|$)`, 'y');
  const steps: Step[] = [];
  while (step.lastIndex < path.length) {
    const match = step.exec(path);
    // An empty match stands before a step that is malformed.
    if (!match?.[0])
      throw new EclError(`'${decodeUtf8(text)}' is not a valid XPATH: its brackets or quotes do not pair up.`);
    const [, slashes, name = '', brackets = ''] = match;
    const qualifiers = Array.from(brackets.matchAll(new RegExp(QUALIFIER, 'g')), ([found]) => qualifier(found));
    if (/[()]|^\.\.$/.test(name)) throw new EclError(`XPATH does not support '${decodeUtf8(name)}'.`);
    const isSelf = name === '' || name === '.';
    if (isSelf && qualifiers.length === 0) continue;
    const axis = isSelf ? 'self' : name.startsWith('@') ? 'attribute' : slashes === '//' ? 'descendant' : 'child';
    steps.push({ axis, name, matches: wildcardMatcher(name), qualifiers });
  }
  return { text, isAbsolute: /^\/(?!\/)/.test(path), steps, wantsMarkup: path !== text };
}

export function wildcardMatcher(pattern: string): (name: string) => boolean {
  return /[*?]/.test(pattern) ? (name) => wildMatch(name, pattern) : (name) => name === pattern;
}

const COMPARISONS: Partial<Record<string, (a: string | number, b: string | number) => boolean>> = {
  '=': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

function qualifier(bracketed: string): Qualifier {
  const body = bracketed.slice(1, -1).trim();
  if (/^\d+$/.test(body)) return { reads: 'siblings', test: (_, index) => index + 1 === Number(body) };
  const [, subject = '', operator = '', operand = ''] =
    /^((?:\[[^\]]*\]|[^[])*?)(?:([!<>]?=|[<>])(.*))?$/s.exec(body) ?? [];
  const { steps } = parseXPath(subject.trim());
  const accepts = valueTest(operator, operand.trim());
  return {
    reads: steps[0]?.axis === 'attribute' ? 'attributes' : 'content',
    test: (node) => select(node, steps).some(({ text }) => accepts(text)),
  };
}

/** A quoted operand is compared as text and any other as a number. `~` before it allows wildcards, and `?` any case. */
function valueTest(operator: string, operand: string): (text: string) => boolean {
  const compare = COMPARISONS[operator];
  if (!compare) return () => true;
  const [, modifiers = '', , quoted] = /^([~?]*)(["'])(.*)\2$/s.exec(operand) ?? [];
  if (quoted === undefined) return (text) => compare(parseReal(text), parseReal(operand));
  const fold = (text: string): string => (modifiers.includes('?') ? text.toLowerCase() : text);
  if (!modifiers.includes('~')) return (text) => compare(fold(text), fold(quoted));
  const matches = wildcardMatcher(fold(quoted));
  return (text) => matches(fold(text)) === (operator !== '!=');
}

/** The nodes that the steps lead to, in document order. An attribute comes as a node with its value for text. */
export function select(start: TreeNode, steps: readonly Step[]): TreeNode[] {
  let nodes = [start];
  for (const step of steps) {
    const [only] = nodes;
    nodes = only && nodes.length === 1 ? follow(only, step) : followAll(nodes, step);
  }
  return nodes;
}

/** A node is found once for each way to it, and `//a//a//a` has very many in a deep tree. */
function followAll(nodes: readonly TreeNode[], step: Step): TreeNode[] {
  let count = 0;
  return nodes.flatMap((node) => {
    const found = follow(node, step);
    if ((count += found.length) <= LIMITS.markupNodes.most) return found;
    const place = `The XPATH step '${decodeUtf8(step.name)}', from the element at byte ${node.offset},`;
    throw new EclError(`${place} finds ${overLimit(LIMITS.markupNodes)}.`);
  });
}

function follow(node: TreeNode, step: Step): TreeNode[] {
  let found = candidates(node, step);
  for (const { test } of step.qualifiers) found = found.filter(test);
  return found;
}

function candidates(node: TreeNode, { axis, name, matches }: Step): TreeNode[] {
  switch (axis) {
    case 'self':
      return [node];
    case 'attribute': {
      const value = node.attributes?.get(name);
      return value === undefined ? [] : [treeNode(name, node.offset, value)];
    }
    case 'child':
      return node.children.filter((child) => matches(child.name));
    case 'descendant':
      return descendants(node).filter((child) => matches(child.name));
  }
}

function descendants(node: TreeNode, found: TreeNode[] = []): TreeNode[] {
  for (const child of node.children) {
    found.push(child);
    descendants(child, found);
  }
  return found;
}

/** A node, with the document from which absolute paths start. */
export interface Match {
  readonly node: TreeNode;
  readonly document: TreeNode;
}

export function matchesAt({ node, document }: Match, path: XPath): Match[] {
  return select(path.isAbsolute ? document : node, path.steps).map((found) => ({ node: found, document }));
}

/** The UTF-8 bytes of the first node at a path, as on the platform. An empty element counts as missing. */
export function textAt({ node, document }: Match, path: XPath): string | undefined {
  const [found] = select(path.isAbsolute ? document : node, path.steps);
  if (path.wantsMarkup) return found?.markup;
  return found && (found.text !== '' || found.name.startsWith('@')) ? found.text : undefined;
}
