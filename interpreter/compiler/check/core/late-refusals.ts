// The platform finds some faults only as it generates code, so it accepts them in a definition that no action uses.
// Nodes hold no spans, so the checker keeps such a refusal here, by its node, until a pass knows what is used.
import type { Node } from '../../../ir/node.js';
import { nodesOf } from '../../../ir/rewrite.js';
import type { Diagnostic } from '../../../language/diagnostics/diagnostic.js';
import type { Source, Span } from '../../../language/diagnostics/source.js';

/** Why the platform refuses something, and what to write instead. */
export interface Fault {
  readonly number: number;
  readonly reason: string;
  readonly hint: string;
}

export class LateRefusals {
  private readonly refusals = new WeakMap<Node, Diagnostic>();
  private readonly acceptedIn = new WeakMap<Node, Source>();

  /**
   * Says what the platform makes of the code at `span`. Code that it refuses can come to the same node as code that it
   * accepts, as a JOIN does without and with ALL. Then the later counts, except that within one text acceptance does.
   */
  note(node: Node, { source }: Span, refusal: Diagnostic | undefined): void {
    if (!refusal) {
      this.acceptedIn.set(node, source);
      this.refusals.delete(node);
    } else if (this.acceptedIn.get(node) !== source) this.refusals.set(node, refusal);
  }

  /** Withdraws the refusals with these numbers from a whole graph. */
  waive(root: Node, numbers: readonly (number | undefined)[]): void {
    for (const node of nodesOf(root)) if (numbers.includes(this.refusals.get(node)?.number)) this.refusals.delete(node);
  }

  of(node: Node): Diagnostic | undefined {
    return this.refusals.get(node);
  }
}
