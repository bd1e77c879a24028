import { textOf } from '../../interpreter/index.js';
import { listing } from '../render/listing.js';
import { counted, sizeText, withCommas } from '../render/text.js';
import type { Magic } from './magic.js';
import { unquote } from './words.js';

const LONGEST_CONTENTS = 80;

export const files: Magic = {
  name: '%files',
  usage: '%files [TEXT]',
  help: 'Lists the logical files in the store, or those whose names have some text in them.',
  complete: () => [],
  run({ argument }, context) {
    const wanted = unquote(textOf(argument)).toLowerCase();
    const found = context.state.session.files().filter(({ name }) => name.includes(wanted));
    if (found.length === 0) {
      context.print(wanted === '' ? 'The store has no files.' : `No file in the store has ${wanted} in its name.`);
      return;
    }
    const lines = found
      .slice(0, context.state.rows)
      .map(({ name, kind, rowCount, size, modified, layout, subfiles }) => [
        name,
        kind,
        rowCount === undefined ? '' : withCommas(rowCount),
        sizeText(size),
        modified.slice(0, 19).replace('T', ' '),
        shortened(subfiles?.join(', ') ?? mainLayout(layout ?? '')),
      ]);
    const summary = `${lines.length < found.length ? `first ${withCommas(lines.length)} of ` : ''}${counted(found.length, 'file')}`;
    context.display(listing('Store', summary, ['name', 'kind', 'rows', 'size', 'modified (UTC)', 'contents'], lines));
  },
};

/** The file's own fields on one line. The layouts of its nested records stand before them. */
function mainLayout(layout: string): string {
  const fields = (layout.split('\n\n').at(-1) ?? '').replace(/^(?:RECORD|\{)|(?:END|\});\s*$/g, '');
  return fields
    .replace(/[;\s]+$/, '')
    .replaceAll(';', ',')
    .replace(/\s+/g, ' ')
    .trim();
}

function shortened(text: string): string {
  return text.length > LONGEST_CONTENTS ? `${text.slice(0, LONGEST_CONTENTS - 1)}…` : text;
}
