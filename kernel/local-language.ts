import type { SessionOptions } from '../interpreter/index.js';
import { EclLanguage } from './ecl-language.js';
import { withEnvironment } from './environment.js';
import { childLauncher } from './evaluator/child.js';
import type { Launcher } from './evaluator/evaluator.js';
import { Host } from './host/host.js';
import { facilityOf } from './publish/facilities.js';
import type { Use } from './publish/watched-platform.js';

/** Is told what cells take from this computer. */
export interface Watcher {
  /** The size of the largest file whose content it wants. */
  readonly byteLimit: number;
  onUse(use: Use): void;
}

/** ECL on this computer, with its evaluators in child processes. */
export function localLanguage(session: SessionOptions = {}, watcher?: Watcher): EclLanguage {
  const launch = childLauncher({ session, watchedBytes: watcher?.byteLimit });
  return new EclLanguage(watcher ? watched(launch, watcher) : launch, new Host(() => withEnvironment(session)));
}

function watched(launch: Launcher, watcher: Watcher): Launcher {
  return (receive) =>
    launch((report) => {
      if (report.kind === 'use') watcher.onUse(report.use);
      if (report.kind === 'question') watcher.onUse({ kind: 'facility', facility: facilityOf(report.question.topic) });
      receive(report);
    });
}
