/** The SQL of a program, without its data. The data decides the rest: the corrections that it needs, and what is stored on the way. */
import type { Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { fileNamedBy } from '../../../ir/properties/purity.js';
import { operationName } from '../../../ir/properties/title.js';
import { nodesOf } from '../../../ir/rewrite.js';
import type { Semantics } from '../../../ir/settings.js';
import { unlessThrown } from '../../../language/diagnostics/unless-thrown.js';
import { recordOf } from '../../../language/types/type.js';
import type { Relation } from '../sql/relation.js';
import { rowsQuery } from '../sql/tables.js';
import { Untranslatable } from '../sql/term.js';
import { inputsOf, translate, translatorOf } from '../sql/translate.js';
import { Eligibility, isChoiceOfRows } from './eligibility.js';
import { rowsBehind } from './parameters.js';
import { rehearsalHost, standIn } from './rehearsal.js';

export function explainSql(root: Node, semantics: Semantics): string {
  const eligibility = new Eligibility('duckdb', semantics);
  const relationOf = (node: Node): Relation => {
    const isSource = !translatorOf(node) || !eligibility.isPossible(node);
    if (isSource) return standIn(node, JSON.stringify(fileNamedBy(node) ?? operationName(node)));
    return translate(
      node,
      inputsOf(node).map(relationOf),
      rehearsalHost(semantics, (parameter) => relationOf(rowsBehind(parameter) ?? parameter)),
    );
  };
  const wanted = nodesOf(root).filter(
    (node) => eligibility.isWanted(node) && !op.loop.is(node) && !isChoiceOfRows(node),
  );
  const inputs = new Set(wanted.flatMap((node) => (op.readFile.is(node) ? [] : inputsOf(node))));
  const queries = wanted
    .filter((node) => !inputs.has(node))
    .map((node) => {
      const sql = unlessThrown(
        () => rowsQuery(relationOf(node), recordOf(node.type) ?? node.type, Infinity).sql.trim(),
        Untranslatable,
      );
      return `-- ${operationName(node)}\n${sql === undefined ? '-- Its SQL depends on the data.' : `${sql};`}`;
    });
  const refusals = [...eligibility.refusals].map(
    ([node, reason]) => `-- ${operationName(node)} runs in JavaScript. ${reason}`,
  );
  return [...queries, ...refusals].join('\n');
}
