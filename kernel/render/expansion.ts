import type { CodeLine, CodeToken, ExpansionStep, SymbolValue } from '../../interpreter/index.js';
import type { MimeBundle } from '../jupyter/language.js';
import { escape } from './html.js';
import { counted, showControls } from './text.js';

/** More than this would make the page slow to draw. */
const MOST_LINES = 2000;
const MOST_SYMBOLS = 40;
const LONGEST_VALUE = 200;

/** The editor's own colour, after one that shows on light and on dark, which is all that an untrusted notebook keeps. */
const colour = (role: string, plain: string): string =>
  `color:${plain};color:var(--jp-mirror-editor-${role}-color,${plain})`;

const STYLES: Partial<Record<CodeToken['kind'], string>> = {
  keyword: `${colour('keyword', '#2f9a45')};font-weight:bold`,
  builtin: colour('builtin', '#2f9a45'),
  type: 'color:#3b82d6',
  string: colour('string', '#d6554f'),
  number: colour('number', '#2f9a45'),
  macro: 'background-color:rgba(255,190,0,0.3);font-weight:bold',
};

export function renderExpansion(title: string, { lines, macros, symbols }: ExpansionStep): MimeBundle {
  const summary = macros.length > 0 ? macros.join(', ') : counted(lines.length, 'line');
  const shown = lines.slice(0, MOST_LINES);
  const remarks = lines.length === 0 ? ['No code is left.'] : rest(lines.length - shown.length, 'more line');
  const values = [
    ...symbols.slice(0, MOST_SYMBOLS).map(symbolText),
    ...rest(symbols.length - MOST_SYMBOLS, 'more symbol'),
  ];
  const block = (content: readonly string[], style: string): string =>
    content.length > 0
      ? `<pre style="margin:2px 0 8px;white-space:pre;overflow:auto;${style}">${content.join('\n')}</pre>`
      : '';
  return {
    'text/plain': [
      `${title}: ${summary}`,
      ...values.map((value) => `// ${value}`),
      ...shown.map(lineToText),
      ...remarks,
    ].join('\n'),
    'text/html': [
      '<div class="ecl-expansion mathjax_ignore tex2jax_ignore">',
      `<div><b>${escape(title)}</b> <span style="opacity:0.7">· ${escape(summary)}</span></div>`,
      block(values.map(escape), 'opacity:0.7'),
      block([...shown.map(lineToHtml), ...remarks], 'max-height:40em'),
      '</div>',
    ].join(''),
  };
}

function rest(count: number, noun: string): string[] {
  return count > 0 ? [`… ${counted(count, noun)}`] : [];
}

function symbolText({ macro, name, value }: SymbolValue): string {
  const text = showControls(value.slice(0, LONGEST_VALUE).replaceAll('\n', '\\n'));
  return `${macro === undefined ? '' : `${macro}: `}%${name}% = '${text}${value.length > LONGEST_VALUE ? '…' : ''}'`;
}

function lineToText({ indent, tokens }: CodeLine): string {
  return '  '.repeat(indent) + tokens.map(({ text }) => text).join('');
}

function lineToHtml({ indent, tokens }: CodeLine): string {
  const painted = tokens.map(({ kind, text }) => {
    const style = STYLES[kind];
    return style ? `<span style="${style}">${escape(text)}</span>` : escape(text);
  });
  return '  '.repeat(indent) + painted.join('');
}
