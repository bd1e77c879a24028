// Text as a terminal shows it.
import { eastAsianWidth } from 'get-east-asian-width';

/** JupyterLab darkens a colour that is bold, and shows yellow on pink. These read well in both of its themes. */
const STYLES = { error: '31', warning: '35', info: '34', strong: '1', margin: '34' };

export type Style = keyof typeof STYLES;

export function paint(style: Style, text: string): string {
  return `\x1B[${STYLES[style]}m${text}\x1B[0m`;
}

/** The number of columns that one line of text takes up. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, '')) {
    width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}

/** Gives each control character but the line feed a sign of its own, so that data can neither hide nor give orders. */
export function showControls(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, (control) => {
    const code = control.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : `\\x${code.toString(16).toUpperCase()}`;
  });
}

/** `11,538`. */
export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 row`, `11,538 rows`. */
export function counted(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? '' : 's'}`;
}

const UNITS = ['B', 'kB', 'MB', 'GB', 'TB'];

/** `512 B`, `9.7 kB`. */
export function sizeText(bytes: number): string {
  const power = Math.min(Math.floor((String(bytes).length - 1) / 3), UNITS.length - 1);
  return `${(bytes / 1000 ** power).toFixed(Math.min(power, 1))} ${UNITS[power] ?? ''}`;
}

/** A clause in lower case as a sentence. */
export function sentence(clause: string): string {
  return `${clause.charAt(0).toUpperCase()}${clause.slice(1)}.`;
}

/** `12 ms`, `3.4 s`, `2 min 5 s`. */
export function duration(milliseconds: number): string {
  if (milliseconds < 999.5) return `${Math.round(milliseconds)} ms`;
  if (milliseconds < 59_950) return `${(milliseconds / 1000).toFixed(1)} s`;
  const seconds = Math.round(milliseconds / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

/** A text of at most `length` characters, of which the last is an ellipsis if it was longer. */
export function shortened(text: string, length: number): string {
  const characters = Array.from(text.slice(0, 2 * length + 1));
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text;
}
