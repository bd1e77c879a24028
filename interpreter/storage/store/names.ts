/** Logical file names, as the Language Reference's "Scope and Logical Filenames" gives them. */
import { EclError } from '../../language/values/error.js';
import { readableText } from '../../language/values/text.js';
import { wildMatch } from '../../language/values/wildcards.js';

export type FileName = StoredName | ExternalName;

/** A file of this store or, with a host, of a foreign one. */
export interface StoredName {
  readonly kind: 'stored';
  /** The whole name in its one spelling: lower case, with the default scope and without `~` or a cluster. */
  readonly text: string;
  readonly host: string | undefined;
  /** What its own store calls it. */
  readonly key: string;
}

/** `~file::host::folder::name`, a file in a landing zone. */
export interface ExternalName {
  readonly kind: 'external';
  readonly text: string;
  readonly host: string;
  /** With `^` escapes applied. */
  readonly path: readonly string[];
}

export class InvalidName extends EclError {
  constructor(name: string, reason: string) {
    super(`'${readableText(name)}' is not a valid file name: ${reason}.`);
  }
}

const FORBIDDEN_IN_STORE = /[^ -~]|[*"/\\:<>?|~{},]/;
const FORBIDDEN_IN_PATTERN = /[^ -~]|["/\\:<>|~{},]/;
const FORBIDDEN_IN_PATH = /[^ -~\x80-\uffff]|[*"/\\:<>?|]/;

export function parseName(written: string, defaultScope: string, { allowsWildcards = false } = {}): FileName {
  const trimmed = written.trim();
  if (/^~?$/.test(trimmed)) throw new InvalidName(written, 'it is empty');
  if (isList(trimmed)) throw new InvalidName(written, 'a list of files in braces can only be read');
  const whole = trimmed.startsWith('~') ? trimmed.slice(1) : `${defaultScope || '.'}::${trimmed}`;
  const scopes = whole.split('::').map((scope) => scope.trim());
  if (scopes.at(-1) === '') throw new InvalidName(written, 'it ends in ::');
  while (scopes[0] === '.' || scopes[0] === '') scopes.shift();
  const [first = '', host = '', ...rest] = scopes;
  const prefix = rest.length > 0 ? first.toLowerCase() : '';
  if (prefix === 'file' || prefix === 'plane') return externalName(written, prefix, host.toLowerCase(), rest);
  const isForeign = prefix === 'foreign' || prefix === 'remote';
  const key = storeKey(written, isForeign ? rest : scopes, allowsWildcards ? FORBIDDEN_IN_PATTERN : FORBIDDEN_IN_STORE);
  if (!isForeign) return { kind: 'stored', text: key, host: undefined, key };
  return { kind: 'stored', text: `${prefix}::${host.toLowerCase()}::${key}`, host: host.toLowerCase(), key };
}

function storeKey(written: string, scopes: readonly string[], forbidden: RegExp): string {
  const name = withoutCluster(scopes.at(-1) ?? '');
  const parts = [...scopes.slice(0, -1).filter((scope) => scope !== '.'), name];
  if (parts.includes('') || name === '.') throw new InvalidName(written, 'a part of it is empty');
  for (const part of parts) rejectCharacters(written, part, forbidden);
  return parts.join('::').toLowerCase();
}

/** `name@cluster` picks one copy of a file, and here there is only one. `@@` stands for the character itself. */
function withoutCluster(name: string): string {
  return name.replace(/(?<=[^@])@[^@]*$/, '').trim();
}

function externalName(written: string, prefix: string, host: string, scopes: readonly string[]): ExternalName {
  const parts = scopes
    .filter((scope) => scope !== '' && scope !== '.')
    .map((scope) => readableText(scope).toLowerCase());
  const path = parts.map((part) => part.replace(/\^(.)/gu, (_, letter: string) => letter.toUpperCase()));
  if (path.length === 0) throw new InvalidName(written, 'it names no file');
  if (path.includes('..')) throw new InvalidName(written, '.. would lead out of the landing zone');
  for (const part of path) rejectCharacters(written, part, FORBIDDEN_IN_PATH);
  return { kind: 'external', text: [prefix, host, ...parts].join('::'), host, path };
}

function rejectCharacters(written: string, part: string, forbidden: RegExp): void {
  const [found] = forbidden.exec(part) ?? [];
  if (found === undefined) return;
  const shown = /[ -~]/.test(found) ? found : 'a character outside printable ASCII';
  const hint = /[/\\]/.test(found) ? '. A local file is written ~file::localhost::folder::name' : '';
  throw new InvalidName(written, `it holds ${shown}${hint}`);
}

/** Whether this is a temporary superfile, such as `~thor::{a, b}`. */
export function isList(written: string): boolean {
  return /\{.*\}\s*$/s.test(written);
}

/** The names in a temporary superfile. What stands before the braces applies to those that have no `~`. */
export function listedNames(written: string): string[] {
  const [, prefix = '', list = ''] = /^\s*([^{]*)\{(.*)\}\s*$/s.exec(written) ?? [];
  const names = list.split(',').map((name) => name.trim());
  return names.filter(Boolean).map((name) => (name.startsWith('~') ? name : prefix + name));
}

/** Tests names against a pattern with `*` and `?`, whatever their case. */
export function wildcardMatcher(pattern: string): (name: string) => boolean {
  const folded = pattern.toLowerCase();
  return (name) => wildMatch(name.toLowerCase(), folded);
}

/** The logical name, without `~`, of a path in a landing zone. */
export function nameOfPath(host: string, path: string, prefix: 'file' | 'plane' = 'file'): string {
  const steps = path.replace(/^([a-z]):\\/i, '$1$$\\').split(/[/\\]/);
  const escaped = steps.filter(Boolean).map((step) => step.replace(/[A-Z^]/g, (letter) => `^${letter.toLowerCase()}`));
  return [prefix, host.toLowerCase(), ...escaped].join('::');
}
