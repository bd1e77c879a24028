import { fail, present } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { counted } from '../../../language/diagnostics/words.js';
import { isScalar } from '../../../language/types/type.js';
import { coerce } from '../conversions/coerce.js';
import { describeEntity, isNode, type Entity, type Layer } from '../core/entity.js';
import type { Binding } from '../core/scope.js';

interface Member {
  readonly binding: Binding;
  readonly layer: Layer;
  readonly isVirtual: boolean;
  /** A value from another base, neither of which inherits from the other. */
  readonly rival?: Binding | undefined;
}

export function isAbstract({ definition }: Binding): boolean {
  return definition?.value === null;
}

/** The EXPORT and SHARED members of a module that is being built, and the rules for overriding them. */
export class Members {
  private readonly members = new Map<string, Member>();

  all(): Binding[] {
    return [...this.members.values()].map(({ binding }) => binding);
  }

  /** Adds or overrides a member, and returns it as the module's own text sees it. */
  set(own: Binding, layer: Layer, isVirtual: boolean): Binding {
    const key = own.name.toUpperCase();
    const earlier = this.members.get(key);
    if (!earlier) {
      this.members.set(key, { binding: own, layer, isVirtual });
    } else if (layer.inherits.includes(earlier.layer) || !isAbstract(own)) {
      const isRival = !layer.inherits.includes(earlier.layer) && !isAbstract(earlier.binding);
      const rival = isRival ? earlier.binding : undefined;
      this.members.set(key, {
        binding: overriding(earlier.binding, own),
        layer,
        isVirtual: isVirtual || earlier.isVirtual,
        rival,
      });
    }
    return this.fromInside(present(this.members.get(key)).binding);
  }

  /** A virtual member is whichever definition of it the finished module has. */
  fromInside(binding: Binding): Binding {
    const key = binding.name.toUpperCase();
    if (!this.members.get(key)?.isVirtual) return binding;
    return { ...binding, value: () => present(this.members.get(key)).binding.value() };
  }

  /** Two bases may give a member different values only if the module overrides it. */
  checkConflicts(span: Span): void {
    for (const { binding, rival } of this.members.values()) {
      if (!rival || rival.value() === binding.value()) continue;
      fail('conflicting-member', `${binding.name} is inherited twice, with different values.`, span, {
        hint: `Define ${binding.name} in this module, to say which it has.`,
        notes: [rival, binding].flatMap((each) =>
          each.span ? [{ message: 'One is defined here.', span: each.span }] : [],
        ),
      });
    }
  }
}

/** An override has the type and the parameters of what it overrides. */
function overriding(base: Binding, own: Binding): Binding {
  const { span, definition } = own;
  if (!span || !base.definition) return own;
  const refuse = (found: string, wanted: string): never =>
    fail('mismatched-member', `${own.name} is ${found} here, but ${wanted} where it is inherited from.`, span, {
      notes: base.span && [{ message: 'It was declared here.', span: base.span }],
    });
  const [count, baseCount] = [definition, base.definition].map((each) => each?.parameters?.length);
  const shape = (parameters: number | undefined): string =>
    parameters === undefined ? 'a value' : `a function of ${counted(parameters, 'parameter')}`;
  let entity: Entity | undefined;
  const value = (): Entity => {
    if (definition && (count ?? 0) !== (baseCount ?? 0)) refuse(shape(count), shape(baseCount));
    const actual = own.value();
    const declared = base.definition?.type && isNode(actual) ? base.value() : undefined;
    if (!declared || !isNode(declared) || !isNode(actual)) return actual;
    const differs = definition?.type && isScalar(actual.type) && actual.type.kind !== declared.type.kind;
    if (differs) refuse(describeEntity(actual), describeEntity(declared));
    return coerce(actual, declared.type, span, { keepGroups: true });
  };
  return { name: own.name, span, definition, visibility: own.visibility, value: () => (entity ??= value()) };
}
