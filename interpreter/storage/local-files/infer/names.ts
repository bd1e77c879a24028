import { isKeyword } from './keywords.js';

/** The letters that have no accent to take off. */
const SPELLINGS = new Map(
  Object.entries({ ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ð: 'd', þ: 'th', ı: 'i' }),
);

/** A valid name for any text: `Order Date` gives `order_date`, `Größe` `grosse`, `2024` `_2024` and `Count` `count_`. */
export function identifier(text: string, fallback: string): string {
  const letters = text.normalize('NFKD').toLowerCase().replace(/\p{M}/gu, '');
  const words = letters.replace(/[^ -~]/g, (letter) => SPELLINGS.get(letter) ?? ' ').match(/[a-z\d]+/g);
  const name = words?.join('_').replace(/^\d/, '_$&') ?? fallback;
  // A type's name may go on after an underscore, as UTF8_de does.
  return isKeyword(`${name}_`) ? `_${name}` : isKeyword(name) ? `${name}_` : name;
}

/** Gives out each name once, and numbers those who ask for it again. */
export class UniqueNames {
  /** Each with the last number that it was given. */
  private readonly taken = new Map<string, number>();

  take(wanted: string): string {
    let [name, number] = [wanted, this.taken.get(wanted) ?? 1];
    while (this.taken.has(name)) name = `${wanted}_${++number}`;
    this.taken.set(name, 1).set(wanted, number);
    return name;
  }
}

/** Whether a definition can be called this. */
export function isFreeName(name: string): boolean {
  return /^[a-z_]\w*$/i.test(name) && !isKeyword(name.toLowerCase());
}
