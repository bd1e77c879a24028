// A program as a person thinks of it: the operators on whole datasets, without the expressions inside them.
import type { Binding } from '../compiler/check/core/scope.js';
import type { Measurement, Profile } from '../engines/profile.js';
import type { Node } from '../ir/node.js';
import { traitsOf } from '../ir/operator.js';
import * as op from '../ir/operators/index.js';
import { graphOf } from '../ir/program.js';
import { fieldsRead } from '../ir/properties/fields.js';
import { isDatasetOperator, operationName } from '../ir/properties/title.js';
import { nodesOf } from '../ir/rewrite.js';
import { isString, recordOf, type Type } from '../language/types/type.js';
import { readableText } from '../language/values/text.js';
import { valueOf } from './assist/describe.js';
import type { CompiledProgram } from './workspace.js';

export interface FlowStep {
  /** Its ECL name, such as SORT. */
  readonly operation: string;
  /** The definition whose value it is. */
  readonly name: string | undefined;
  /** The positions of the steps that it reads, which come before it. */
  readonly inputs: readonly number[];
  readonly isAction: boolean;
  readonly isPerGroup: boolean;
  /** Whether it gives groups of rows. */
  readonly isGrouped: boolean;
  /** The file that it reads or writes, if that is a constant. */
  readonly file: string | undefined;
  /** If it passes rows on unchanged, the fields that it goes by. */
  readonly reads: readonly string[];
  /** If it makes new rows, their fields. */
  readonly gives: readonly string[];
  /** Present if the program was run and the step was needed. */
  readonly measurement: Measurement | undefined;
}

export function dataflowOf(program: CompiledProgram, definitions: readonly Binding[], profile?: Profile): FlowStep[] {
  const names = namesIn(program, definitions);
  const steps: FlowStep[] = [];
  const nearest = new Map<Node, readonly number[]>();
  for (const node of nodesOf(graphOf(program.statements))) {
    let positions = [...new Set(node.operands.flatMap((operand) => nearest.get(operand) ?? []))];
    if (isStep(node)) positions = [steps.push(stepOf(node, positions, names.get(node), profile)) - 1];
    nearest.set(node, positions);
  }
  return steps;
}

/** The type of what a program outputs, if that is all that it does. */
export function typeOfOutput({ checked: [first, ...others] }: CompiledProgram): Type | undefined {
  const action = others.length === 0 ? first?.action : undefined;
  return op.outputRows.is(action) || op.outputValue.is(action) ? action.parts.type : undefined;
}

/** What depends on a row or a group is part of the operator around it. */
function isStep(node: Node): boolean {
  if (node.free.length > 0) return false;
  if (node.kind !== 'operator') return node.type.kind === 'dataset' && node.kind !== 'lambda' && node.kind !== 'cast';
  return (
    [op.outputRows, op.outputValue, op.writeFile].some((output) => output.is(node)) ||
    (isDatasetOperator(node) && !traitsOf(node).isPlumbing)
  );
}

function stepOf(node: Node, inputs: readonly number[], name: string | undefined, profile?: Profile): FlowStep {
  const inner = perGroupOperator(node);
  const operator = inner ?? node;
  const namesFile = op.readFile.is(operator) || op.readIndex.is(operator) || op.writeFile.is(operator);
  const file = namesFile ? operator.parts.name : undefined;
  const { keepsRows } = traitsOf(operator);
  return {
    operation: operationName(operator),
    name,
    inputs,
    isAction: node.type.kind === 'action',
    isGrouped: node.type.kind === 'dataset' && node.type.grouped,
    isPerGroup: inner !== undefined,
    file: file?.kind === 'constant' && isString(file.type) ? readableText(file.value as string) : undefined,
    reads: keepsRows ? fieldsRead(operator).map((field) => field.name.toLowerCase()) : [],
    gives: keepsRows ? [] : (recordOf(node.type)?.fields.map((field) => field.name.toLowerCase()) ?? []),
    measurement: profile?.measurementOf(node),
  };
}

function perGroupOperator(node: Node): Node | undefined {
  return op.mapGroups.is(node) || op.narrowGroups.is(node) ? node.parts.operator.body : undefined;
}

/** STORED values and fingerprints are put into a program last, so its nodes are matched with those as written. */
function namesIn({ statements, checked }: CompiledProgram, definitions: readonly Binding[]): Map<Node, string> {
  const defined = new Map<unknown, string>(definitions.toReversed().map((binding) => [valueOf(binding), binding.name]));
  const names = new Map<Node, string>();
  const seen = new Set<Node>();
  const match = (node: Node, original: Node | undefined): void => {
    if (seen.has(node)) return;
    seen.add(node);
    const name = defined.get(original) ?? defined.get(node);
    if (name !== undefined) names.set(node, name);
    const twins =
      original?.kind === node.kind && original.operands.length === node.operands.length ? original.operands : [];
    node.operands.forEach((operand, index) => match(operand, twins[index]));
  };
  for (const { action, span } of statements) match(action, checked.find((each) => each.span === span)?.action);
  return names;
}
