/** What a program's directives tell the engine that runs it. */
import { parseBoolean } from '../language/values/text.js';

/** The settings that change what an expression means. */
export interface Semantics {
  readonly divideByZero: 'zero' | 'fail' | 'nan';
}

/** What directives have set, by names in lower case. A BOOLEAN is `1` or `0`. */
export interface WorkunitSettings {
  /** From #OPTION. */
  readonly options: ReadonlyMap<string, string>;
  /** From #WORKUNIT. */
  readonly properties: ReadonlyMap<string, string>;
}

export function isOn({ options }: WorkunitSettings, name: string, byDefault: boolean): boolean {
  const value = options.get(name);
  return value === undefined ? byDefault : parseBoolean(value);
}
