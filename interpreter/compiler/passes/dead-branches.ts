import { present } from '../../language/diagnostics/diagnostic.js';
import { choice, isCall, type Branch } from '../../ir/build.js';
import type { Node } from '../../ir/node.js';
import { nodesOf, rewrite } from '../../ir/rewrite.js';
import { noFold } from '../../engines/javascript/operators/selection/nofold.js';
import { fold } from '../check/core/constant.js';

/**
 * Drops the branches that a plain constant condition rules out, as the platform does before it numbers results. So
 * `IF(FALSE, OUTPUT(1))` takes no number, while `IF(NOFOLD(FALSE), OUTPUT(1))` does.
 */
export function withoutDeadBranches(root: Node): Node {
  const done = new Map<Node, Node>();
  const prune = (start: Node): Node =>
    rewrite(
      start,
      (node) => {
        if (!node.needsWorkunit) return node;
        return node.kind === 'choice' ? pruneChoice(node.operands) : undefined;
      },
      done,
    );
  const pruneChoice = (operands: readonly Node[]): Node => {
    const branches: Branch[] = [];
    for (let index = 0; index + 1 < operands.length; index += 2) {
      const [condition, value] = [present(operands[index]), present(operands[index + 1])];
      const holds = plainValueOf(condition);
      if (holds === true) return choice(branches, prune(value));
      if (holds === undefined) branches.push([prune(condition), prune(value)]);
    }
    return choice(branches, prune(present(operands.at(-1))));
  };
  return prune(root);
}

function plainValueOf(condition: Node): unknown {
  if (condition.needsWorkunit || condition.free.length > 0) return undefined;
  const isPlain = nodesOf(condition).every((node) => node.type.kind !== 'dataset' && !isCall(node, noFold));
  const folded = isPlain ? fold(condition) : condition;
  return folded.kind === 'constant' ? folded.value : undefined;
}
