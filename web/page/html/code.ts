// ECL in colours, by the editor's own grammar. A cell looks the same before and after it becomes an editor.
import { highlightCode, tagHighlighter, tags } from '@lezer/highlight';
import { escape } from '../../../kernel/render/html.js';
import { ecl } from '../../editor/language.js';

export const ECL = ecl();

export const HIGHLIGHTER = tagHighlighter([
  { tag: tags.comment, class: 'ecl-comment' },
  { tag: tags.string, class: 'ecl-string' },
  { tag: tags.escape, class: 'ecl-escape' },
  { tag: tags.number, class: 'ecl-number' },
  { tag: tags.definition(tags.variableName), class: 'ecl-defined' },
  { tag: tags.keyword, class: 'ecl-keyword' },
  { tag: tags.standard(tags.variableName), class: 'ecl-builtin' },
  { tag: tags.typeName, class: 'ecl-type' },
  { tag: tags.meta, class: 'ecl-directive' },
  { tag: tags.labelName, class: 'ecl-symbol' },
  { tag: tags.monospace, class: 'ecl-foreign' },
]);

export function codeHtml(code: string): string {
  let html = '';
  highlightCode(
    code,
    ECL.language.parser.parse(code),
    HIGHLIGHTER,
    (text, classes) => (html += classes ? `<span class="${classes}">${escape(text)}</span>` : escape(text)),
    () => (html += '\n'),
  );
  return html;
}

/** Text for the value of an attribute, between double quotes. */
export function attribute(text: string): string {
  return escape(text).replaceAll('"', '&quot;');
}
