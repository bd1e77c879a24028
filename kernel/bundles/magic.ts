// What `%bundle` does on a computer that can hold bundles.
import { parseArgs } from 'node:util';
import { textOf, type Span } from '../../interpreter/index.js';
import { CommandError } from '../command-error.js';
import { bundle } from '../magics/bundle.js';
import { refuse, type Context, type MagicCall } from '../magics/magic.js';
import { QUOTED, unquote } from '../magics/words.js';
import { Bundles, type BundleOptions } from './bundles.js';

const OPTIONS = { branch: { type: 'string' }, update: { type: 'boolean' }, force: { type: 'boolean' } } as const;
const WORD = new RegExp(String.raw`${QUOTED}|\S+`, 'g');

export function manageBundles({ argument }: MagicCall, context: Context): void {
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
}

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
  refuse('%bundle does not take these arguments.', argument, `It is written ${bundle.usage}.`);
}
