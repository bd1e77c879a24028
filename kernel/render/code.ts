import type { MimeBundle } from '../jupyter/language.js';
import { escape } from './html.js';
import { showControls } from './text.js';

/** ECL that a magic has written. The plain text can be pasted whole, so its heading is a comment. */
export function renderCode(title: string, summary: string, code: string): MimeBundle {
  return {
    'text/plain': `// ${title}: ${showControls(summary)}\n${code}`,
    'text/html': [
      '<div class="ecl-code mathjax_ignore tex2jax_ignore">',
      `<div><b>${escape(title)}</b> <span style="opacity:0.7">· ${escape(summary)}</span></div>`,
      `<pre style="margin:2px 0 8px;white-space:pre;overflow:auto;max-height:30em">${escape(code)}</pre>`,
      '</div>',
    ].join(''),
  };
}
