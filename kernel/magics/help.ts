import { didYouMean, explanationOf, loadGlossary, textOf, type Help } from '../../interpreter/index.js';
import { renderHelp, type Topic } from '../render/help.js';
import { listing } from '../render/listing.js';
import { refuse, type Magic, type NotebookState } from './magic.js';
import { magicNamed, refuseUnknown } from './parts.js';

/** The number of an error or a warning, with or without the C that the platform writes. */
const NUMBER = /^c?(\d{4,})$/i;

export const help: Magic = {
  name: '%help',
  usage: '%help [name]',
  help: 'Lists the magics, or explains one magic, word of ECL, definition or error number.',
  async run({ argument }, context) {
    const { magics, state } = context;
    const name = textOf(argument);
    if (name === '') {
      const lines = magics.map((magic) => [magic.usage, magic.help.replace(/\. [^]*/, '.')]);
      context.display(listing('Magics', '%help NAME says more, also of ECL', [], lines));
      return;
    }
    const bare = name.replace(/^%+/, '');
    const magic = magicNamed(`%${bare}`, magics) ?? magicNamed(`%%${bare}`, magics);
    const ofEcl = name === bare ? state.session.explain(name, await loadGlossary()) : undefined;
    const topic = magic ? withMagic(ofEcl, magic) : (ofEcl ?? numberTopic(name));
    if (topic) {
      context.display(renderHelp(topic));
      return;
    }
    if (NUMBER.test(name)) refuse(`No error or warning here has the number ${name}.`, argument);
    if (name !== bare) refuseUnknown(argument, magics);
    const hint = didYouMean(name, await wordsWithHelp(state)) ?? '%who lists the definitions.';
    refuse(`There is no magic, built-in or definition named ${name}.`, argument, hint);
  },
};

async function wordsWithHelp({ session }: NotebookState): Promise<string[]> {
  const glossary = await loadGlossary();
  const names = ['', '#'].flatMap((typed) => session.complete(typed, typed.length).items.map(({ text }) => text));
  return [...names, ...glossary.meanings.keys()];
}

/** MODULE is first of all a structure, but whoever asks about TIME or HELP more likely means the magic. */
function withMagic(ofEcl: Help | undefined, magic: Magic): Topic {
  if (!ofEcl) return topicOf(magic);
  const { others = [], ...first } = ofEcl;
  const isMinor = first.kind === 'option' || first.kind === 'attribute';
  return isMinor
    ? { ...topicOf(magic), others: [first, ...others] }
    : { ...first, others: [...others, topicOf(magic)] };
}

function numberTopic(name: string): Topic | undefined {
  const number = Number(NUMBER.exec(name)?.[1]);
  const text = explanationOf(number);
  return text === undefined ? undefined : { name: `C${number}`, kind: 'message', signatures: [], text };
}

export function topicOf({ name, usage, help: text }: Magic): Topic {
  return { name, kind: 'magic', signatures: [usage], text };
}
