import { parseArgs } from 'node:util';
import { textOf, type Span } from '../../interpreter/index.js';
import { Bundles, type BundleOptions } from '../bundles/bundles.js';
import { CommandError } from '../command-error.js';
import { refuse, type Magic } from './magic.js';
import { QUOTED, unquote } from './words.js';

const USAGE = '%bundle [list | install SOURCE [--branch NAME] [--update] [--force] | uninstall NAME [--force]]';
const OPTIONS = { branch: { type: 'string' }, update: { type: 'boolean' }, force: { type: 'boolean' } } as const;
const WORD = new RegExp(String.raw`${QUOTED}|\S+`, 'g');

export const bundle: Magic = {
  name: '%bundle',
  usage: USAGE,
  help:
    'Lists, installs or uninstalls bundles. SOURCE is a git URL, a folder or an ECL file. ' +
    'A bundle is installed for every notebook, and can be imported at once.',
  complete: (argument) => {
    const words = /\s/.test(argument) ? [] : ['install', 'list', 'uninstall'];
    return words.map((text) => ({ text, kind: 'keyword' }));
  },
  run({ argument }, context) {
    const { action, subject, options } = parse(argument);
    const bundles = new Bundles();
    try {
      if (action === 'list' && subject === '') context.display(bundles.list());
      else if (action === 'install' && subject !== '') context.print(bundles.install(subject, options));
      else if (action === 'uninstall' && subject !== '') context.print(bundles.uninstall(subject, options));
      else misused(argument);
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      const [message = '', ...details] = error.message.split('\n');
      refuse(message, argument, details.join('\n') || undefined);
    }
  },
};

/** A path may have blanks in it without quotes, as it may for %read. */
function parse(argument: Span): { action: string; subject: string; options: BundleOptions } {
  const args = textOf(argument).replace(/;$/, '').match(WORD)?.map(unquote) ?? [];
  try {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    return {
      action: positionals[0]?.toLowerCase() ?? 'list',
      subject: positionals.slice(1).join(' '),
      options: values,
    };
  } catch {
    return misused(argument);
  }
}

function misused(argument: Span): never {
  refuse('%bundle does not take these arguments.', argument, `It is written ${USAGE}.`);
}
