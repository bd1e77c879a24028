// The page's controls are made here, so that no text is ever read as HTML.

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function button(label: string, title: string, action: () => unknown, className = ''): HTMLButtonElement {
  return element('button', { type: 'button', title, className, onclick: () => void action() }, label);
}

/** The element for some HTML of the page's own making. */
export function elementOf(html: string): HTMLElement {
  return element('template', { innerHTML: html }).content.firstElementChild as HTMLElement;
}

/** A part that the page's writer always makes. */
export function partOf(whole: ParentNode, selector: string): HTMLElement {
  const part = whole.querySelector<HTMLElement>(selector);
  if (!part) throw new Error(`The page has no ${selector}.`);
  return part;
}

/** How long a browser is given to start a download. */
const DOWNLOAD_MS = 60_000;

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}
