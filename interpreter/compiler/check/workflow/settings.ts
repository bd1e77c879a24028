import { deferred, staticValue } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import type { SettingKind } from '../../../ir/operators/workflow.js';
import { nodesOf } from '../../../ir/rewrite.js';
import type { Semantics, WorkunitSettings } from '../../../ir/settings.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { selectorsOf } from '../../../language/diagnostics/categories.js';
import { fail, type Diagnostic } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { ACTION } from '../../../language/types/type.js';

export interface Setting {
  readonly kind: SettingKind;
  /** In lower case. */
  readonly name: string;
  /** A text constant, except for #STORED and #CONSTANT. */
  readonly value: Node;
  readonly span: Span;
}

/** A directive is an action that does nothing. So it travels with its definition, and counts where that is used. */
export function settingAction({ kind, name, value, span }: Setting): Node {
  return op.directive.make(ACTION, { kind, name: name.toLowerCase(), value: deferred(value), span });
}

/** What the directives of a session have set so far. It is immutable, so a rejected cell leaves no trace. */
export class Settings {
  static readonly none = new Settings(new Map());

  private constructor(private readonly byKey: ReadonlyMap<string, Setting>) {}

  /** These settings, overridden by the directives in a cell's actions. */
  updatedBy(actions: Node): Settings {
    const own = new Map<string, Setting>();
    for (const node of nodesOf(actions)) {
      if (!op.directive.is(node)) continue;
      const { kind, name, value, span } = node.parts;
      const setting = { kind, name, value: value.body, span };
      const earlier = own.get(keyOf(kind, name));
      if (earlier && (kind === 'stored' || kind === 'constant') && earlier.value !== setting.value) {
        fail('conflicting-stored', `'${name}' is given two different values.`, span, {
          notes: [{ message: 'The other is here.', span: earlier.span }],
          number: C.storedValuesClash,
        });
      }
      own.set(keyOf(kind, name), setting);
    }
    return own.size === 0 ? this : new Settings(new Map([...this.byKey, ...own]));
  }

  /** The #STORED or #CONSTANT for a name in lower case. */
  stored(name: string): Setting | undefined {
    return this.byKey.get(keyOf('stored', name));
  }

  /** Where each directive that is in force was written. */
  get spans(): Span[] {
    return [...this.byKey.values()].map(({ span }) => span);
  }

  get forWorkunit(): WorkunitSettings {
    return { options: this.texts('option'), properties: this.texts('workunit') };
  }

  get semantics(): Semantics {
    const divideByZero = this.texts('option').get('dividebyzero')?.toLowerCase();
    return { divideByZero: divideByZero === 'fail' || divideByZero === 'nan' ? divideByZero : 'zero' };
  }

  /** A diagnostic as #ONWARNING would have it. */
  review(diagnostic: Diagnostic): Diagnostic | undefined {
    const [treatment] = selectorsOf(diagnostic).flatMap((selector) => this.byKey.get(keyOf('warning', selector)) ?? []);
    return treatment ? treat(diagnostic, String(staticValue(treatment.value))) : diagnostic;
  }

  private texts(kind: SettingKind): Map<string, string> {
    const settings = [...this.byKey.values()].filter((setting) => setting.kind === kind);
    return new Map(settings.map(({ name, value }) => [name, String(staticValue(value))]));
  }
}

/** #STORED and #CONSTANT replace each other. */
function keyOf(kind: SettingKind, name: string): string {
  return `${kind === 'constant' ? 'stored' : kind} ${name}`;
}

export const TREATMENTS = ['IGNORE', 'LOG', 'WARNING', 'ERROR', 'FAIL'];

const treated = new WeakSet<Diagnostic>();

/** Applies one of `TREATMENTS` to a warning. The first that it gets, which is the innermost, stands. */
export function treat(diagnostic: Diagnostic, treatment: string): Diagnostic | undefined {
  if (diagnostic.severity !== 'warning' || treated.has(diagnostic)) return diagnostic;
  if (treatment === 'IGNORE') return undefined;
  const severity = treatment === 'WARNING' ? 'warning' : treatment === 'LOG' ? 'info' : 'error';
  const result: Diagnostic = { ...diagnostic, severity };
  treated.add(result);
  return result;
}
