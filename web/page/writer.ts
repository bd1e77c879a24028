// Writes the HTML of a page and of a site's index. `publish` calls it in Node.js, so it uses no DOM.
import manifest from '../../package.json' with { type: 'json' };
import type { Notebook, SavedCell } from '../../kernel/notebook/notebook.js';
import type { IndexEntry, Page, Script } from '../../kernel/publish/publication.js';
import { escape } from '../../kernel/render/html.js';
import { codeCellHtml } from './html/cell.js';
import { attribute } from './html/code.js';
import { markdownHtml, openingOf } from './html/markdown.js';
import article from './styles/article.css' with { type: 'text' };
import cells from './styles/cells.css' with { type: 'text' };
import controls from './styles/controls.css' with { type: 'text' };

export function pageHtml(page: Page): string {
  const { name, notebook, notes, hasIndex, live } = page;
  const { title = name, summary } = openingOf(proseOf(notebook));
  const cellHtml = (cell: SavedCell, position: number): string => {
    if (cell.cell_type === 'code') return codeCellHtml(cell, notes.get(position));
    const text = cell.source.join('');
    if (cell.cell_type === 'raw') return `<section class="prose"><pre><code>${escape(text)}</code></pre></section>`;
    const addresses = {
      link: (target: string) => page.link(target),
      picture: (src: string) => page.picture(src, cell),
    };
    // Markdown may hold no such element, so no tag in it can end this one.
    return `<section class="prose">${markdownHtml(text, addresses)}</section>`;
  };
  return documentHtml({ title, summary, script: live?.script }, [
    hasIndex || live ? `<header><nav>${hasIndex ? '<a href="index.html">Contents</a>' : ''}</nav></header>` : '',
    // The script finds each cell by its position here.
    `<main>\n${notebook.cells.map(cellHtml).join('\n')}\n</main>`,
    `<footer><p>Made with ${manifest.name} ${manifest.version}.</p></footer>`,
    live ? `<script type="application/gzip">${live.data}</script>\n${scriptHtml(live.script)}` : '',
  ]);
}

export function indexHtml(title: string, entries: readonly IndexEntry[]): string {
  const items = entries.map(({ file, name, notebook }) => {
    const { title = name, summary = '' } = openingOf(proseOf(notebook));
    return `<li><a href="${attribute(encodeURIComponent(file))}">${escape(title)}</a><p>${escape(summary)}</p></li>`;
  });
  return documentHtml({ title }, [
    `<main class="prose"><h1>${escape(title)}</h1>\n<ul class="contents">\n${items.join('\n')}\n</ul></main>`,
    `<footer><p>Made with ${manifest.name} ${manifest.version}.</p></footer>`,
  ]);
}

interface Head {
  readonly title: string;
  readonly summary?: string | undefined;
  readonly script?: Script | undefined;
}

function documentHtml({ title, summary, script }: Head, body: readonly string[]): string {
  const lines = [
    '<!doctype html>',
    '<html lang="en">',
    '<head>',
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${policyOf(script)}">`,
    '<meta http-equiv="X-DNS-Prefetch-Control" content="off">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    '<meta name="color-scheme" content="light dark">',
    summary === undefined ? '' : `<meta name="description" content="${attribute(summary)}">`,
    `<title>${escape(title)}</title>`,
    // A browser would otherwise ask the host for an icon.
    '<link rel="icon" href="data:,">',
    `<style>\n${article}${cells}${script ? controls : ''}</style>`,
    '</head>',
    '<body>',
    ...body,
    '</body>',
    '</html>',
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}

/** The interpreter compiles ECL to JavaScript, and so needs `eval`. Its worker is under the same policy. */
function policyOf(script: Script | undefined): string {
  const rules = [
    "default-src 'none'",
    "style-src 'unsafe-inline'",
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  if (!script) return rules.join('; ');
  const source = 'file' in script ? "'self'" : `'sha256-${script.sha256}'`;
  return [...rules, `script-src ${source} 'unsafe-eval'`, 'worker-src blob:'].join('; ');
}

function scriptHtml(script: Script): string {
  if ('file' in script) return `<script src="${attribute(script.file)}"></script>`;
  return `<script>${script.text}</script>\n<script type="application/json">${JSON.stringify(script.libraries)}</script>`;
}

function proseOf({ cells }: Notebook): string {
  return cells.flatMap(({ cell_type: type, source }) => (type === 'markdown' ? source.join('') : [])).join('\n\n');
}
