import type { UnusedOption } from '../../interpreter/index.js';
import { showControls } from '../render/text.js';

/** A line for each, since a misspelt name would otherwise leave the program running on its defaults. */
export function unusedOptionWarnings(unused: readonly UnusedOption[]): string {
  const lines = unused.map(({ option, name, hint }) => {
    const warning =
      option === 'stored'
        ? `-X${name} has no effect: no action takes a STORED value of that name from outside.`
        : `-D${name} has no effect: nothing imports that name.`;
    return `Warning: ${showControls(hint === undefined ? warning : `${warning} ${hint}`)}\n`;
  });
  return lines.join('');
}
