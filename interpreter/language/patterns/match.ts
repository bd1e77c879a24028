import type { Row } from '../values/value.js';
import type { Subject } from './characters.js';

/** A stretch of text that a rule, a check, a token or a separator has matched. */
export interface MatchNode {
  /** The rule's, or 0. */
  readonly id: number;
  /** The rule's, or empty. */
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly children: readonly MatchNode[];
  readonly isSeparator?: boolean;
  /** What a TRANSFORM in the grammar made of it. */
  readonly row?: Row | undefined;
}

/** What the MATCH functions read. `top` is undefined in the row that NOT MATCHED asks for. */
export interface Match {
  readonly subject: Subject;
  readonly top: MatchNode | undefined;
}

/** The conditions of VALIDATE and the TRANSFORMs of a grammar. */
export type Callbacks = readonly ((match: Match) => unknown)[];

/** One part of `phrase[2]/word`. Without an instance, any will do. */
export interface PathStep {
  readonly id: number;
  readonly instance: number | undefined;
}

/** Where a match ends, without the separator after its last token. */
export function endOf(node: MatchNode): number {
  for (let last = node.children.at(-1); last; last = last.children.at(-1)) {
    if (last.isSeparator) return last.end === node.end ? last.start : node.end;
  }
  return node.end;
}

/**
 * Follows a path down from a node, passing over levels that it does not name. Instances are counted from the nearest
 * step above that has one, so `phrase/word[3]` is the third of all words in phrases. A rule within itself is not counted.
 */
export function findMatch(top: MatchNode, path: readonly PathStep[]): MatchNode | undefined {
  const search = (scope: readonly MatchNode[], steps: readonly PathStep[]): MatchNode | undefined => {
    const counted = steps.findIndex(({ instance }) => instance !== undefined);
    const length = counted < 0 ? steps.length : counted + 1;
    let found = scope;
    for (const [index, { id }] of steps.slice(0, length).entries()) {
      found = outermost(index === 0 ? found : found.flatMap(({ children }) => children), id);
    }
    const node = found[(steps[counted]?.instance ?? 1) - 1];
    return node && length < steps.length ? search(node.children, steps.slice(length)) : node;
  };
  return search([top], path);
}

function outermost(nodes: readonly MatchNode[], id: number): MatchNode[] {
  const found: MatchNode[] = [];
  const pending = nodes.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.id === id) found.push(node);
    else for (const child of node.children.toReversed()) pending.push(child);
  }
  return found;
}

const hasParts = ({ children }: MatchNode): boolean => children.some(({ isSeparator }) => !isSeparator);

/** The form `sum[term"1" "+" term"2"]`. */
export function treeAsText(node: MatchNode, subject: Subject): string {
  if (node.isSeparator) return '';
  if (!hasParts(node)) return `${node.name}"${subject.slice(node.start, node.end)}"`;
  return `${node.name}[${node.children.map((child) => treeAsText(child, subject)).join(' ')}]`;
}

/** As on the platform, the text is not escaped. */
export function treeAsXml(node: MatchNode, subject: Subject, depth = 0): string {
  if (node.isSeparator) return '';
  const { name, children } = node;
  const content = hasParts(node)
    ? children.map((child) => treeAsXml(child, subject, name ? depth + 1 : depth)).join('')
    : subject.slice(node.start, node.end);
  if (!name) return content;
  const indent = ' '.repeat(depth);
  return `${indent}<${name}>${hasParts(node) ? `\n${content}${indent}` : content}</${name}>\n`;
}
