import { textOf, type Span } from '../../interpreter/index.js';
import type { Destination } from '../host/protocol.js';
import { refuse, type Magic } from './magic.js';

export const connect: Magic = {
  name: '%connect',
  usage: '%connect [URL [target] | local]',
  help:
    'Runs later cells on an HPCC Systems cluster, or here again. The URL is that of ECL Watch. Credentials come from ' +
    'ECL_CLUSTER_USER and ECL_CLUSTER_PASSWORD, or else are asked for.',
  replayed: true,
  async run({ argument }, context) {
    const { state } = context;
    const text = textOf(argument);
    if (text.toLowerCase() === 'local') state.cluster = undefined;
    else if (text !== '') {
      // The line may hold a password by mistake, which no message must repeat.
      const place = unquoted(argument);
      const destination = destinationOf(text, place);
      const target = context.isRestoring
        ? destination.target
        : await context.ask({ topic: 'connect', argument: destination }, place);
      state.cluster = { url: destination.url, target };
    }
    const { cluster } = state;
    if (context.isRestoring) return;
    context.print(
      cluster
        ? `Cells run on ${cluster.target ?? 'the default target'} at ${cluster.url}.`
        : 'Cells run on this machine.',
    );
  },
  complete: (argument) => (/\s/.test(argument) ? [] : [{ text: 'local', kind: 'keyword' }]),
};

function destinationOf(text: string, place: Span): Destination {
  const [address = '', target, ...extra] = text.split(/\s+/);
  const credentials = 'Credentials come from ECL_CLUSTER_USER and ECL_CLUSTER_PASSWORD, or else are asked for.';
  if (text.includes('@'))
    refuse('A user name or password in the URL would be saved with the notebook. Remove it.', place, credentials);
  if (!/^https?:\/\//i.test(address) || !URL.canParse(address) || /[?#]/.test(address)) {
    refuse(
      '%connect takes the address of ECL Watch, or the word local.',
      place,
      'An address is written https://host:port.',
    );
  }
  if (extra.length > 0) refuse('%connect takes only an address and a target.', place, credentials);
  return { url: new URL(address).href.replace(/\/+$/, ''), target };
}

/** The same place, in a text that has nothing to show. */
function unquoted({ source, start }: Span): Span {
  return {
    source: { name: source.name, text: source.text.slice(0, start).replace(/[^\r\n]/g, ' ') },
    start,
    end: start,
  };
}
