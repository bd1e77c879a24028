// A program as a person thinks of it: the operators on whole datasets, without the expressions inside them.
import type { Program } from '../compiler/passes/program.js';
import type { Binding } from '../compiler/check/core/scope.js';
import { operationName } from '../engines/operation-names.js';
import { isOperator, type Measurement, type Profile } from '../engines/profile.js';
import { bundled, isCall } from '../ir/build.js';
import type { Node } from '../ir/node.js';
import { nodesOf } from '../ir/rewrite.js';
import { outputRows, outputValue } from '../engines/javascript/operators/workflow/output.js';
import { isString, recordOf, type Type } from '../language/types/type.js';
import { readableText } from '../language/values/text.js';
import { valueOf } from './assist/describe.js';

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

/** Routines that hand a dataset on, and stand for nothing that a program says. */
const PLUMBING = new Set(['after', 'asArray', 'asOneGroup', 'csvHeading', 'globally', 'inIndexOrder', 'workflowItem']);

const OUTPUTS = new Set(['outputRows', 'outputValue', 'writeFile']);

/** Which operand names the file. */
const FILE_OPERANDS: Readonly<Record<string, number>> = { readFile: 0, readIndex: 0, writeFile: 1 };

export function dataflowOf(program: Program, definitions: readonly Binding[], profile?: Profile): FlowStep[] {
  const names = namesIn(program, definitions);
  const steps: FlowStep[] = [];
  const nearest = new Map<Node, readonly number[]>();
  for (const node of nodesOf(program.root)) {
    let positions = [...new Set(node.operands.flatMap((operand) => nearest.get(operand) ?? []))];
    if (isStep(node)) positions = [steps.push(stepOf(node, positions, names.get(node), profile)) - 1];
    nearest.set(node, positions);
  }
  return steps;
}

/** The type of what a program outputs, if that is all that it does. */
export function typeOfOutput({ written: [action, ...others] }: Program): Type | undefined {
  const isOutput = action && others.length === 0 && (isCall(action, outputRows) || isCall(action, outputValue));
  return isOutput ? action.operands[1]?.type : undefined;
}

/** What depends on a row or a group is part of the operator around it. */
function isStep(node: Node): boolean {
  if (node.free.length > 0) return false;
  if (node.kind !== 'call') return node.type.kind === 'dataset' && node.kind !== 'lambda' && node.kind !== 'cast';
  return OUTPUTS.has(node.routine.name) || (isOperator(node) && !PLUMBING.has(node.routine.name));
}

function stepOf(node: Node, inputs: readonly number[], name: string | undefined, profile?: Profile): FlowStep {
  const inner = perGroupOperator(node);
  const operator = inner ?? node;
  const routine = operator.kind === 'call' ? operator.routine : undefined;
  const file = operator.operands[FILE_OPERANDS[routine?.name ?? ''] ?? -1];
  const keepsRows = routine?.keepsRows === true;
  return {
    operation: operationName(operator),
    name,
    inputs,
    isAction: node.type.kind === 'action',
    isGrouped: node.type.kind === 'dataset' && node.type.grouped,
    isPerGroup: inner !== undefined,
    file: file?.kind === 'constant' && isString(file.type) ? readableText(file.value as string) : undefined,
    reads: keepsRows ? fieldsRead(operator) : [],
    gives: keepsRows ? [] : (recordOf(node.type)?.fields.map((field) => field.name.toLowerCase()) ?? []),
    measurement: profile?.measurementOf(node),
  };
}

function perGroupOperator(node: Node): Node | undefined {
  const isPerGroup = node.kind === 'call' && ['mapGroups', 'narrowGroups'].includes(node.routine.name);
  return isPerGroup ? node.operands[1]?.operands[0] : undefined;
}

/** The fields of the operator's own rows that its other operands read. */
function fieldsRead({ type, operands }: Node): string[] {
  const record = recordOf(type);
  const names = new Set<string>();
  const seen = new Set<Node>();
  const visit = (node: Node): void => {
    if (seen.has(node) || node.type.kind === 'dataset') return;
    seen.add(node);
    const field = node.kind === 'field' && node.operands[0]?.type === record ? record?.fields[node.index] : undefined;
    if (field) names.add(field.name.toLowerCase());
    node.operands.forEach(visit);
  };
  operands.slice(1).forEach(visit);
  return [...names];
}

/** STORED values and fingerprints are put into a program last, so its nodes are matched with those as written. */
function namesIn({ root, written }: Program, definitions: readonly Binding[]): Map<Node, string> {
  const defined = new Map<unknown, string>(definitions.toReversed().map((binding) => [valueOf(binding), binding.name]));
  const names = new Map<Node, string>();
  const seen = new Set<Node>();
  const match = (node: Node, original: Node | undefined): void => {
    if (seen.has(node)) return;
    seen.add(node);
    const name = defined.get(original) ?? defined.get(node);
    if (name !== undefined) names.set(node, name);
    const isAlike = original?.kind === node.kind && original.operands.length === node.operands.length;
    node.operands.forEach((operand, index) => match(operand, isAlike ? original.operands[index] : undefined));
  };
  const statements = root.operands[0]?.operands.slice(-written.length) ?? [];
  for (const [index, statement] of statements.entries()) {
    const action = bundled(statement, 'run')?.operands[0];
    if (action) match(action, written[index]);
  }
  return names;
}
