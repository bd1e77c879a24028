import { SAVED_EXTENSIONS, textOf } from '../../interpreter/index.js';
import { counted } from '../render/text.js';
import { INPUT, Subject } from './explore/subject.js';
import { refuse, type Context, type Magic, type MagicCall } from './magic.js';
import { QUOTED, unquote } from './words.js';

const RESULT = '__saved__';

/** A dataset may be any expression, so the path is the last word. After a plain name it may also be several. */
const FORMS = [new RegExp(String.raw`^(.+?)\s+(${QUOTED})$`), /^([a-z_][\w.]*)\s+(?![-+&([])(.+)$/i, /^(.+?)\s+(\S+)$/];

export const save: Magic = {
  name: '%save',
  usage: '%save dataset PATH',
  help:
    `Writes all the rows of a dataset to a file that ends in ${SAVED_EXTENSIONS.join(', ')}. ` +
    'A file that is there is replaced, once the new one is whole.',
  // The dataset is whole once its brackets are closed, and nothing but a name follows it.
  path: { extensions: SAVED_EXTENSIONS, after: /^[\w.]+(?:\(.*\))?\s+(?![-+&([])(?!.*[()])/, quotesBlanks: true },
  isLocal: true,
  check: (call, context) => void understand(call, context),
  async run(call, context) {
    const { subject, path } = understand(call, context);
    const find = await subject.ask(`OUTPUT(${INPUT}, NAMED('${RESULT}'));`, { save: { result: RESULT, path } });
    context.print(`Wrote ${counted(find(RESULT).count, 'row')} to ${path}.`);
  },
};

function understand({ span, argument }: MagicCall, context: Context): { subject: Subject; path: string } {
  const text = textOf(argument).replace(/;$/, '');
  const [, dataset = '', written = ''] = FORMS.map((form) => form.exec(text)).find(Boolean) ?? [];
  if (dataset === '') refuse('%save takes a dataset and a path.', span, 'For example: %save sales out.csv');
  const path = unquote(written);
  if (!SAVED_EXTENSIONS.some((extension) => path.toLowerCase().endsWith(extension))) {
    const place = { ...argument, start: argument.start + text.length - written.length };
    refuse(`The path must end in one of ${SAVED_EXTENSIONS.join(', ')}.`, place);
  }
  return { subject: new Subject({ ...argument, end: argument.start + dataset.length }, context), path };
}
