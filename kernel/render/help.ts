import type { Help } from '../../interpreter/index.js';
import type { MimeBundle } from '../jupyter/language.js';

/** Help on a name of ECL, a magic or a message. */
export interface Topic extends Omit<Help, 'kind' | 'others'> {
  readonly kind: Help['kind'] | 'magic' | 'message';
  readonly others?: readonly Topic[] | undefined;
}

interface Section {
  readonly heading?: string;
  readonly text: string | undefined;
  readonly isCode: boolean;
}

/** A long definition would push all else out of a tooltip. */
const SOURCE_LINES = 40;

/** Markdown, since JupyterLab and VS Code both highlight the ECL in it. */
export function renderHelp(topic: Topic): MimeBundle {
  const meanings = [topic, ...(topic.others ?? [])].map(renderMeaning);
  return {
    'text/markdown': meanings.map(({ markdown }) => markdown).join('\n\n---\n\n'),
    'text/plain': meanings.map(({ plain }) => plain).join('\n\n\n'),
  };
}

function renderMeaning(topic: Topic): { markdown: string; plain: string } {
  const { name, kind, of, signatures, text, example, layout, members, source } = topic;
  const role = of ? `${kind} of ${of.join(', ')}` : kind;
  const all: Section[] = [
    { text: signatures.filter((signature) => signature !== kind.toUpperCase()).join('\n'), isCode: true },
    { text, isCode: false },
    { heading: 'Layout', text: layout, isCode: true },
    { heading: 'Members', text: members?.join(', '), isCode: false },
    { heading: 'Example', text: example, isCode: true },
    { heading: `Defined in ${source?.span.source.name ?? ''}`, text: source && firstLines(source.text), isCode: true },
  ];
  const sections = all.filter((section) => section.text);
  return {
    markdown: [`**${escape(name)}** · ${escape(role)}`, ...sections.map(toMarkdown)].join('\n\n'),
    plain: [`${name}: ${role}`, ...sections.map(toText)].join('\n\n'),
  };
}

function toMarkdown({ heading, text = '', isCode }: Section): string {
  let fence = '```';
  while (text.includes(fence)) fence += '`';
  const body = isCode ? `${fence}ecl\n${text}\n${fence}` : escape(text);
  return heading === undefined ? body : `*${escape(heading)}*\n\n${body}`;
}

function toText({ heading, text = '' }: Section): string {
  return heading === undefined ? text : `${heading}:\n${text.replace(/^/gm, '  ')}`;
}

/** Entities, unlike backslashes, also keep a dollar sign from MathJax. */
function escape(text: string): string {
  return text.replace(/[\\`*_[\]<>&#|~$]/g, (sign) =>
    sign === '$' ? '<span>&#36;</span>' : `&#${sign.charCodeAt(0)};`,
  );
}

function firstLines(text: string): string {
  const lines = text.split('\n');
  return lines.length > SOURCE_LINES ? [...lines.slice(0, SOURCE_LINES), '…'].join('\n') : text;
}
