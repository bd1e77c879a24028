import { present } from '../../language/diagnostics/diagnostic.js';
import type { CParameter } from '../../language/foreign/c-convention.js';

const CODES: Readonly<Record<string, string>> = {
  ...{ void: 'v', bool: 'b', char: 'c', 'signed char': 'a', 'unsigned char': 'h', byte: 'h', UChar: 'Ds' },
  ...{ short: 's', 'unsigned short': 't', int: 'i', 'unsigned int': 'j', size32_t: 'j' },
  ...{ 'long long': 'x', 'unsigned long long': 'y', float: 'f', double: 'd' },
};

/** The symbol of a function with C++ linkage, by the Itanium C++ ABI, which GCC and Clang follow. */
export function mangle(namespaces: readonly string[], name: string, parameters: readonly CParameter[]): string {
  // A compound type is spelt out once, and after that referred to by its place in this list.
  const seen = [...namespaces];
  const encode = (type: string): string => {
    const code = CODES[type];
    if (code) return code;
    const index = seen.indexOf(type);
    if (index >= 0) return `S${index === 0 ? '' : (index - 1).toString(36).toUpperCase()}_`;
    const mark = type.endsWith('&') ? 'R' : type.endsWith('*') ? 'P' : 'K';
    const inner = encode(present(/^(.*) [&*]$/.exec(type)?.[1] ?? /^const (.*)/.exec(type)?.[1]));
    seen.push(type);
    return mark + inner;
  };
  const path = [...namespaces, name].map((part) => `${part.length}${part}`).join('');
  return `_Z${namespaces.length > 0 ? `N${path}E` : path}${parameters.map(({ type }) => encode(type)).join('') || 'v'}`;
}
