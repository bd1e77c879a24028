import { textOf } from '../../interpreter/index.js';
import { refuse, type Magic } from './magic.js';
import { keywords } from './words.js';

export const strict: Magic = {
  name: '%strict',
  usage: '%strict [on|off]',
  help: 'Sets whether code that HPCC Systems refuses is an error from here on, or only a warning. With no word, it says which.',
  replayed: true,
  complete: (argument) => (/\s/.test(argument) ? [] : keywords('on', 'off')),
  run({ argument }, context) {
    const { session } = context.state;
    const word = textOf(argument).toLowerCase();
    if (word === 'on' || word === 'off') session.isStrict = word === 'on';
    else if (word !== '') refuse('%strict takes on or off.', argument);
    else context.print(`Code that HPCC Systems refuses is ${session.isStrict ? 'an error' : 'a warning'}.`);
  },
};
