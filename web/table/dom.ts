/** Text goes in as text, so nothing from a result is ever read as markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = '',
  ...children: readonly (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

export function button(label: string, title: string, onClick: () => void): HTMLButtonElement {
  return Object.assign(create('button', '', label), { type: 'button', title, onclick: onClick });
}

const TYPING_PAUSE_MS = 250;

/** `onChange` is called once the typing pauses. Enter calls it at once, and so does Escape, which empties the box. */
export function textBox(label: string, placeholder: string, onChange: () => void): HTMLInputElement {
  const box = Object.assign(create('input'), {
    type: 'text',
    ariaLabel: label,
    placeholder,
    spellcheck: false,
    size: 1,
  });
  let timer: ReturnType<typeof setTimeout> | undefined;
  box.oninput = () => {
    clearTimeout(timer);
    timer = setTimeout(onChange, TYPING_PAUSE_MS);
  };
  box.onkeydown = (event) => {
    const isEmptied = event.key === 'Escape' && box.value !== '';
    if (event.isComposing || !(isEmptied || (event.key === 'Enter' && !event.shiftKey))) return;
    event.stopPropagation();
    if (isEmptied) box.value = '';
    clearTimeout(timer);
    onChange();
  };
  return box;
}
