import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail } from '../../../language/diagnostics/diagnostic.js';
import type { Name } from '../../syntax/tree.js';
import type { Binding, Names, Scope } from './scope.js';

export interface ImportRoute {
  /** The names that lead to what is imported, in upper case. */
  readonly path: readonly string[];
  readonly isWildcard: boolean;
}

/** Where a run of statements puts its names. */
export interface Declarations {
  /** The scope of the next statement. */
  readonly scope: Scope;
  define(name: Name, binding: Binding): void;
  /** Importing a name again is allowed, and a wildcard gives way to any name that is there already. */
  import(name: Name, binding: Binding, route: ImportRoute): void;
}

interface Entry {
  readonly binding: Binding;
  readonly position: number;
  /** The last position from which it can be seen. */
  until: number;
  endedBy?: Binding;
}

/**
 * The names of one block or file. A statement sees only those before it, and a local name is seen only up to the next
 * EXPORT or SHARED definition. In a FORWARD module, those definitions are seen from anywhere.
 */
export class Table implements Declarations {
  private readonly entries = new Map<string, Entry[]>();
  private locals: Entry[] = [];
  private size = 0;

  constructor(
    private readonly outer: Scope,
    private readonly isForward = false,
  ) {}

  get scope(): Scope {
    return this.outer.enter(this.view(this.size));
  }

  define(name: Name, binding: Binding): void {
    const earlier = this.find(name.key, this.size);
    if (earlier && this.entries.get(name.key)?.at(-1)?.binding.definition) reportDuplicate(name, binding, earlier);
    const entry = this.add(name.key, binding);
    if (binding.visibility === 'local') {
      this.locals.push(entry);
      return;
    }
    for (const local of this.locals) [local.until, local.endedBy] = [entry.position, binding];
    this.locals = [];
  }

  import(name: Name, binding: Binding, { isWildcard }: ImportRoute): void {
    if (isWildcard && this.find(name.key, this.size)) return;
    this.add(name.key, { name: name.text, span: binding.span, visibility: 'local', value: () => binding.value() });
  }

  private add(key: string, binding: Binding): Entry {
    const entry = { binding, position: this.size++, until: Infinity };
    this.entries.set(key, [...(this.entries.get(key) ?? []), entry]);
    return entry;
  }

  private find(key: string, from: number): Binding | undefined {
    const isVisible = ({ binding, position, until }: Entry): boolean =>
      (position < from && from <= until) || (this.isForward && binding.visibility !== 'local');
    return this.entries.get(key)?.findLast(isVisible)?.binding;
  }

  private view(from: number): Names {
    return {
      isBlock: true,
      find: (key) => this.find(key, from),
      list: () => [...this.entries.keys()].flatMap((key) => this.find(key, from)?.name ?? []),
      lapsed: (key) => {
        const entry = this.entries.get(key)?.findLast(({ until }) => until < from);
        return entry?.endedBy && { local: entry.binding, endedBy: entry.endedBy };
      },
    };
  }
}

export function reportDuplicate(name: Name, { definition }: Binding, earlier: Binding): never {
  // The platform takes a statement that starts with a value's name for an expression, and fails at the `:=`.
  const isBare = definition?.visibility === 'local' && !definition.isMarkedLocal && !definition.type;
  const isValue = !['record', 'module', 'transform'].includes(earlier.definition?.value?.kind ?? '');
  const isRepeated = earlier.span?.source === name.span.source && earlier.span.start === name.span.start;
  fail('duplicate-definition', `${name.text} is already defined.`, name.span, {
    number: isBare && isValue ? C.syntax : C.alreadyDefined,
    hint: isRepeated
      ? 'The same text has been expanded twice. Make the name with #UNIQUENAME, or use a FUNCTIONMACRO.'
      : 'A definition is not a variable. Give the new value a name of its own.',
    notes: earlier.span && [{ message: 'It was first defined here.', span: earlier.span }],
  });
}
