import type { Path } from './backtracker.js';
import type { Nonterminal } from './productions.js';
import type { State } from './table.js';

/** The top of all the stacks that are in one state. */
export interface Vertex {
  readonly state: State;
  links: Link[];
}

/** A symbol on a stack, and what lies under it. */
export interface Link extends Path {
  readonly below: Vertex;
  /** The nonterminals within it, itself included, that cover all its text. */
  readonly spanning: readonly Nonterminal[];
}

/** The platform gives ambiguous readings in this order: the first that it found, then the rest from the latest. */
export function linksOf({ links }: Vertex): readonly Link[] {
  return links.length < 3 ? links : [...links.slice(0, 1), ...links.slice(1).reverse()];
}

/** The stacks of Tomita's parser that have read up to one position. */
export class Layer {
  readonly vertices = new Map<State, Vertex>();

  /** With `keepsBest`, of two readings of one stretch of text, the one with the higher penalty is dropped. */
  constructor(private readonly keepsBest: boolean) {}

  begin(state: State): void {
    if (!this.vertices.has(state)) this.vertices.set(state, { state, links: [] });
  }

  add(state: State, link: Link): void {
    const vertex = this.vertices.get(state) ?? { state, links: [] };
    this.vertices.set(state, vertex);
    if (this.keepsBest && link.node.end > link.node.start) {
      const isRival = ({ node, below }: Link): boolean =>
        node.start === link.node.start && below.state === link.below.state;
      if (vertex.links.some((other) => isRival(other) && other.penalty < link.penalty)) return;
      vertex.links = vertex.links.filter((other) => !isRival(other) || other.penalty === link.penalty);
    }
    vertex.links.push(link);
  }

  absorb(other: Layer): void {
    for (const vertex of other.vertices.values()) for (const link of linksOf(vertex)) this.add(vertex.state, link);
  }
}
