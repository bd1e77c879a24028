import type { SessionOptions } from '../interpreter/index.js';
import { EclLanguage } from './ecl-language.js';
import { withEnvironment } from './environment.js';
import { childLauncher } from './evaluator/child.js';
import { Host } from './host/host.js';

/** ECL on this computer, with its evaluators in child processes. */
export function localLanguage(session: SessionOptions = {}): EclLanguage {
  return new EclLanguage(childLauncher({ session }), new Host(() => withEnvironment(session)));
}
