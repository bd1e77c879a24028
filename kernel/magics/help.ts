import { textOf } from '../../interpreter/index.js';
import { renderHelp, type Topic } from '../render/help.js';
import { listing } from '../render/listing.js';
import { refuse, type Magic } from './magic.js';
import { magicNamed, refuseUnknown } from './parts.js';

export const help: Magic = {
  name: '%help',
  usage: '%help [name]',
  help: 'Lists the magics, or explains one magic, built-in or definition.',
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
    const topic = (name === bare ? state.session.inspect(code, code.length) : undefined) ?? (magic && topicOf(magic));
    if (topic) {
      context.display(renderHelp(topic));
      return;
    }
    if (name !== bare) refuseUnknown(argument, magics);
    refuse(`There is no magic, built-in or definition named ${name}.`, argument, '%who lists the definitions.');
  },
};

export function topicOf({ name, usage, help: text }: Magic): Topic {
  return { name, kind: 'magic', signatures: [usage], text };
}
