// Markdown as HTML that can neither run a script, make a request, nor pass for a part of the page.
import { Marked, type Tokens } from 'marked';
import sanitize from 'sanitize-html';
import { escape } from '../../../kernel/render/html.js';
import { attribute, codeHtml } from './code.js';

/** Where the addresses of some Markdown lead from the page. One that leads nowhere is left as text. */
export interface Addresses {
  link(target: string): string | undefined;
  picture(source: string): string | undefined;
}

const NOWHERE: Addresses = { link: () => undefined, picture: () => undefined };

const TAGS = `h1 h2 h3 h4 h5 h6 p br hr blockquote pre code kbd samp var a img em strong b i u s del ins mark small sub sup
  abbr cite q span div ul ol li dl dt dd table caption thead tbody tfoot tr th td details summary figure figcaption`;

const marked = new Marked({
  renderer: {
    code: ({ text, lang = '' }) => `<pre><code>${/^ecl\b/i.test(lang) ? codeHtml(text) : escape(text)}</code></pre>\n`,
    // A heading has the address that Jupyter gives it.
    heading({ tokens, depth }) {
      const html = this.parser.parseInline(tokens);
      return `<h${depth} id="${attribute(plainText(html).replace(/\s+/g, '-'))}">${html}</h${depth}>\n`;
    },
    checkbox: ({ checked }) => (checked ? '☑ ' : '☐ '),
  },
});

export function markdownHtml(text: string, addresses = NOWHERE): string {
  const placed = ['align', 'colspan', 'rowspan'];
  return sanitize(marked.parse(text, { async: false }), {
    allowedTags: TAGS.split(/\s+/),
    allowedAttributes: {
      '*': ['id', 'title', 'lang', 'dir'],
      a: ['href', 'name', 'rel'],
      img: ['src', 'alt', 'width', 'height'],
      ol: ['start'],
      details: ['open'],
      th: placed,
      td: placed,
    },
    allowedClasses: { span: ['ecl-*'] },
    allowedSchemes: ['http', 'https', 'mailto'],
    allowedSchemesByTag: { img: ['data'] },
    transformTags: {
      a(tagName, { href, ...others }) {
        const target = href === undefined || /^(#|https?:|mailto:)/i.test(href) ? href : addresses.link(href);
        return { tagName, attribs: target === undefined ? others : { ...others, href: target, rel: 'noreferrer' } };
      },
      img(tagName, { src = '', ...others }) {
        const picture = addresses.picture(src);
        if (picture !== undefined) return { tagName, attribs: { ...others, src: picture } };
        const link: Record<string, string> = /^https?:/i.test(src) ? { href: src, rel: 'noreferrer' } : {};
        return { tagName: 'a', attribs: link, text: `[${others.alt || 'picture'}]` };
      },
    },
  });
}

/** The first heading of some Markdown and its first paragraph, as plain text. */
export function openingOf(text: string): { title: string | undefined; summary: string | undefined } {
  const tokens = marked.lexer(text);
  const first = (type: 'heading' | 'paragraph'): string | undefined => {
    const token = tokens.find((each): each is Tokens.Heading | Tokens.Paragraph => each.type === type);
    return token && plainText(marked.parseInline(token.text, { async: false }));
  };
  return { title: first('heading'), summary: first('paragraph') };
}

function plainText(html: string): string {
  const escaped = sanitize(html, { allowedTags: [], allowedAttributes: {} });
  return escaped.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&quot;', '"').replaceAll('&amp;', '&');
}
