// The platform is stricter than we are about what a module may override, and with what.
import { C } from '../../../../language/diagnostics/catalogue/index.js';
import { refusal, type Diagnostic } from '../../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../../language/diagnostics/source.js';
import { isWord, type Definition, type ModuleBlock } from '../../../syntax/tree.js';
import type { Layer, ModuleEntity } from '../../core/entity.js';
import type { Scope } from '../../core/scope.js';
import { parameterOfOtherType, writtenType } from './written-types.js';

export function reviewMembers(block: ModuleBlock, inherits: readonly Layer[], scope: Scope): void {
  const bases = blocksOf(inherits);
  const inherited = new Map(
    bases
      .flatMap(definitionsOf)
      .filter(({ visibility }) => visibility !== 'local')
      .map((definition) => [definition.name.key, definition]),
  );
  // Members that are given ready made may have come from a virtual module.
  const isKnown = bases.length === inherits.length;
  let mayOverride = !isKnown || isAllVirtual(block) || bases.some(hasVirtual);
  for (const own of definitionsOf(block)) {
    const base = inherited.get(own.name.key);
    const diagnostic = base
      ? overrideRefusal(own, base, mayOverride)
      : isKnown
        ? emptyVirtualRefusal(own, block)
        : undefined;
    if (diagnostic) scope.compiler.warn(diagnostic);
    mayOverride ||= isVirtual(own);
  }
}

/** An argument must inherit from its parameter's interface. It is not enough to have the same members. */
export function reviewDescent(module: ModuleEntity, face: ModuleEntity, span: Span, scope: Scope): void {
  const wanted = face.layers?.at(-1);
  const blocks = blocksOf(module.layers ?? []);
  if (!wanted || !('block' in wanted) || blocks.length !== module.layers?.length || blocks.includes(wanted.block))
    return;
  scope.compiler.warn(
    refusal('unrelated-module', "This module does not inherit from its parameter's interface.", span, {
      number: C.argumentMismatch,
      hint: 'Define it as MODULE(interface), or pass PROJECT(module, interface).',
    }),
  );
}

function overrideRefusal(own: Definition, base: Definition, mayOverride: boolean): Diagnostic | undefined {
  const { text, span } = own.name;
  const notes = [{ message: 'It is inherited from here.', span: base.name.span }];
  const refuse = (number: number, reason: string, hint: string): Diagnostic =>
    refusal('mismatched-member', reason, span, { number, hint, notes });
  if (own.visibility === 'local') {
    const hint = 'Write EXPORT or SHARED to override that, or choose another name.';
    return refuse(C.mustBePublic, `${text} is local, but the module also inherits a member of that name.`, hint);
  }
  if (!mayOverride) {
    const hint = 'Define the base as MODULE, VIRTUAL.';
    return refuse(C.notVirtual, `${text} is inherited from a module that is not virtual.`, hint);
  }
  const [type, baseType] = [writtenType(own.type), writtenType(base.type)];
  if (type && baseType && type !== baseType) {
    const hint = 'Leave out the type, which is inherited.';
    return refuse(C.overrideTypeDiffers, `${text} is ${type} here, but ${baseType} in its base.`, hint);
  }
  const renamed = own.parameters?.find(({ name }, index) => name.key !== (base.parameters?.[index]?.name ?? name).key);
  const parameter = renamed ?? parameterOfOtherType(own, base);
  if (!parameter) return undefined;
  const reason = `The parameter ${parameter.name.text} has another ${renamed ? 'name' : 'type'} in the base.`;
  return refuse(C.overrideParametersDiffer, reason, 'Give the override the parameters of what it overrides.');
}

function emptyVirtualRefusal(own: Definition, block: ModuleBlock): Diagnostic | undefined {
  const { name, type, parameters, value, services, visibility } = own;
  const isEmptyText = !type && !parameters && services.length === 0 && value?.kind === 'string' && value.text === "''";
  if (!isEmptyText || visibility === 'local' || !(own.isVirtual || isAllVirtual(block))) return undefined;
  return refusal(
    'mismatched-member',
    `${name.text} is a virtual STRING0, so no override could hold any text.`,
    name.span,
    {
      number: C.emptyVirtual,
      hint: 'Write STRING before its name.',
    },
  );
}

export function isAllVirtual({ isInterface, options }: ModuleBlock): boolean {
  return isInterface || options.some((option) => isWord(option, 'VIRTUAL') || isWord(option, 'INTERFACE'));
}

function hasVirtual(block: ModuleBlock): boolean {
  return isAllVirtual(block) || definitionsOf(block).some(isVirtual);
}

function isVirtual(definition: Definition): boolean {
  return definition.isVirtual || definition.value === null;
}

function blocksOf(layers: readonly Layer[]): ModuleBlock[] {
  return layers.flatMap((layer) => ('block' in layer ? [layer.block] : []));
}

function definitionsOf({ statements }: ModuleBlock): Definition[] {
  return statements.filter((statement) => statement.kind === 'definition');
}
