// The magics that look at the session or change it.
import { textOf } from '../../interpreter/index.js';
import { listing } from '../render/listing.js';
import { counted, duration, shortened } from '../render/text.js';
import { refuse, type Magic, type MagicCall } from './magic.js';
import { inPlace } from './parts.js';

/** A page with more rows than this in one table no longer scrolls smoothly. */
const MOST_ROWS = 10_000;

export const who: Magic = {
  name: '%who',
  usage: '%who',
  complete: () => [],
  help: 'Lists the current definitions, each with its type and the cell that made it.',
  run(call, context) {
    refuseArgument(call);
    const definitions = context.state.session.describeDefinitions();
    if (definitions.length === 0) {
      context.print('Nothing is defined yet.');
      return;
    }
    const lines = definitions.map(({ name, kind, signatures, fields, source }) => [
      name,
      kind,
      fields && kind !== 'function' ? `{${shortened(fields.join(', '), 58)}}` : (signatures[0] ?? 'no longer compiles'),
      source?.span.source.name ?? '',
    ]);
    context.display(listing('Definitions', counted(lines.length, 'name'), ['name', 'kind', 'type', 'from'], lines));
  },
};

export const rows: Magic = {
  name: '%rows',
  usage: '%rows [N]',
  complete: () => [],
  help: 'Sets how many rows of each result are shown from here on. With no number, it says what the limit is.',
  replayed: true,
  run({ argument }, context) {
    const text = textOf(argument);
    if (text === '') {
      context.print(`Each result shows up to ${counted(context.state.rows, 'row')}.`);
      return;
    }
    if (!/^\d+$/.test(text) || Number(text) < 1 || Number(text) > MOST_ROWS) {
      refuse(`%rows takes a whole number from 1 to ${MOST_ROWS}.`, argument);
    }
    context.state.rows = Number(text);
  },
};

export const time: Magic = {
  name: '%time',
  usage: '%time [ECL]',
  help: 'Says how long the ECL on its line takes, or else the rest of the cell.',
  async run({ argument }, context) {
    const start = performance.now();
    const report = (): void => context.print(`Took ${duration(performance.now() - start)}.`);
    if (textOf(argument) === '') {
      context.atEnd(report);
      return;
    }
    await context.execute(argument);
    report();
  },
  check: ({ argument }, context) => context.execute(argument),
};

export const module: Magic = {
  name: '%%module',
  usage: '%%module Folder.Name',
  complete: () => [],
  help: 'Makes the rest of the cell a source file that later cells can import. Nothing is written to disk.',
  replayed: true,
  run({ span, argument, body }, context) {
    const name = textOf(argument);
    if (!/^[a-z_]\w*(\.[a-z_]\w*)*$/i.test(name)) {
      refuse('%%module takes the name of the file, such as UT.Clean.', name === '' ? span : argument);
    }
    context.conclude(context.state.session.defineFile(name, inPlace(body), { name: span.source.name }));
  },
};

export const reset: Magic = {
  name: '%reset',
  usage: '%reset',
  complete: () => [],
  help: 'Forgets every definition, module and setting. Logical files stay in the store.',
  run(call, context) {
    refuseArgument(call);
    context.reset();
  },
  check: (_call, context) => context.reset(),
};

function refuseArgument({ argument }: MagicCall): void {
  if (textOf(argument) !== '') refuse('This magic takes no argument.', argument);
}
