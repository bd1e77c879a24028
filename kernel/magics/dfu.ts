import { textOf } from '../../interpreter/index.js';
import { refuse, type Magic } from './magic.js';

export const dfu: Magic = {
  name: '%dfu',
  usage: '%dfu [port | stop]',
  help:
    "Starts a read-only WsDfu service over the store, and prints its address. SOAPCALL can then ask it for a file's " +
    'DFUInfo and DFUDefFile. Only this machine can reach it.',
  async run({ span, argument }, context) {
    const text = textOf(argument);
    if (text.toLowerCase() === 'stop') {
      await context.ask({ topic: 'stopDfu', argument: undefined }, span);
      return;
    }
    if (!/^\d*$/.test(text) || Number(text) > 0xffff)
      refuse('%dfu takes the number of a port, or the word stop.', argument);
    context.print(await context.ask({ topic: 'startDfu', argument: Number(text) }, span));
  },
  complete: () => [{ text: 'stop', kind: 'keyword' }],
};
