import { isAscii, trimRight } from './text.js';

const SENSITIVITIES = ['base', 'accent', 'variant'] as const;
const collators = new Map<string, Intl.Collator>();

/** The order of a locale, named as in a type (`de`, `fr_ca`). Strength 1 sees letters, 2 accents and 3 case. */
export function collatorFor(locale: string, strength = 3): Intl.Collator {
  const key = `${locale} ${strength}`;
  let collator = collators.get(key);
  if (!collator) {
    collator = new Intl.Collator(languageTags(locale), { sensitivity: SENSITIVITIES[strength - 1] ?? 'variant' });
    collators.set(key, collator);
  }
  return collator;
}

/** English, which uses the root order, stands last so that the machine's own locale never decides. */
function languageTags(locale: string): string[] {
  const [language = '', region = '', variant] = locale.toLowerCase().split('_');
  if (!/^[a-z]{2,3}$/.test(language)) return ['en'];
  const tag = /^[a-z]{2}$/.test(region) ? `${language}-${region}` : language;
  const tailoring = variant && { phonebook: 'phonebk', traditional: 'trad' }[variant];
  return [tailoring ? `${tag}-u-co-${tailoring}` : tag, 'en'];
}

const DIGITS = Array.from('0123456789');
const representatives = new Map<string, string>();

/** A text that is the same for texts that collate as equal: normalized, without what collation ignores. */
export function collationKey(text: string): string {
  const trimmed = trimRight(text);
  if (isAscii(trimmed) && !/[^ -~]/.test(trimmed)) return trimmed;
  return trimmed.replace(/[^ -~]/gu, representative).normalize();
}

function representative(character: string): string {
  let found = representatives.get(character);
  if (found === undefined) {
    const collator = collatorFor('');
    found = ['', ...DIGITS].find((other) => collator.compare(character, other) === 0) ?? character;
    representatives.set(character, found);
  }
  return found;
}
