import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail, present } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import type { Entity, Layer, ModuleEntity } from '../core/entity.js';
import type { Binding } from '../core/scope.js';
import { overriding } from './overrides.js';
import { memberAs } from './prototypes.js';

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

  /** `moduleAt` gives the module that a layer was written for, before anything was derived from it. */
  constructor(private readonly moduleAt: (layer: Layer) => ModuleEntity | undefined) {}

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
      const isDerived = layer.inherits.includes(earlier.layer);
      const rival = isDerived || isAbstract(earlier.binding) ? undefined : earlier.binding;
      const base = this.declarationOf(earlier) ?? earlier.binding;
      this.members.set(key, {
        binding: overriding(base, own, isDerived && earlier.isVirtual && 'block' in layer),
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
    const seen = this.members.get(key);
    if (!seen?.isVirtual) return binding;
    const value = (): Entity => {
      const final = present(this.members.get(key));
      return final === seen ? final.binding.value() : memberAs(this.declarationOf(seen), final.binding.value());
    };
    return { ...binding, value, declaration: () => this.declarationOf(seen) };
  }

  /** Two bases may give a member different values only if the module overrides it. */
  checkConflicts(span: Span): void {
    for (const { binding, rival } of this.members.values()) {
      if (!rival || rival.value() === binding.value()) continue;
      fail('conflicting-member', `${binding.name} is inherited twice, with different values.`, span, {
        number: C.inheritedTwice,
        hint: `Define ${binding.name} in this module, to say which it has.`,
        notes: [rival, binding].flatMap((each) =>
          each.span ? [{ message: 'One is defined here.', span: each.span }] : [],
        ),
      });
    }
  }

  /** The member as its own module has it. It can be checked without coming back to any override. */
  private declarationOf({ binding, layer }: Member): Binding | undefined {
    return this.moduleAt(layer)?.find(binding.name.toUpperCase());
  }
}
