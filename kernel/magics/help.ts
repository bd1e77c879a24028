import { explanationOf, textOf } from '../../interpreter/index.js';
import { renderHelp, type Topic } from '../render/help.js';
import { listing } from '../render/listing.js';
import { refuse, type Magic } from './magic.js';
import { magicNamed, refuseUnknown } from './parts.js';

/** The number of an error or a warning, with or without the C that the platform writes. */
const NUMBER = /^c?(\d{4,})$/i;

export const help: Magic = {
  name: '%help',
  usage: '%help [name]',
  help: 'Lists the magics, or explains one magic, built-in, definition or error number.',
  run({ argument }, context) {
    const { magics, state } = context;
    const name = textOf(argument);
    if (name === '') {
      const lines = magics.map((magic) => [magic.usage, magic.help.replace(/\. [^]*/, '.')]);
      context.display(listing('Magics', '%help NAME says more, also of ECL', [], lines));
      return;
    }
    const bare = name.replace(/^%+/, '');
    const magic = magicNamed(`%${bare}`, magics) ?? magicNamed(`%%${bare}`, magics);
    // A name of the standard library is found whether or not a cell has imported it.
    const code = /^std\b/i.test(name) ? `IMPORT Std; ${name}` : name;
    const topic =
      (name === bare ? state.session.inspect(code, code.length) : undefined) ??
      (magic ? topicOf(magic) : numberTopic(name));
    if (topic) {
      context.display(renderHelp(topic));
      return;
    }
    if (NUMBER.test(name)) refuse(`No error or warning here has the number ${name}.`, argument);
    if (name !== bare) refuseUnknown(argument, magics);
    refuse(`There is no magic, built-in or definition named ${name}.`, argument, '%who lists the definitions.');
  },
};

function numberTopic(name: string): Topic | undefined {
  const number = Number(NUMBER.exec(name)?.[1]);
  const text = explanationOf(number);
  return text === undefined ? undefined : { name: `C${number}`, kind: 'message', signatures: [], text };
}

export function topicOf({ name, usage, help: text }: Magic): Topic {
  return { name, kind: 'magic', signatures: [usage], text };
}
