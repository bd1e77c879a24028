import { DECIMAL_SIDE_DIGITS } from '../types/names.js';
import { realToUnits } from './real.js';
import type { Integer } from './value.js';

const POWERS = Array.from({ length: 4 * DECIMAL_SIDE_DIGITS + 1 }, (_, exponent) => 10n ** BigInt(exponent));
const REAL_DIGITS = 16;

export function powerOfTen(exponent: number): bigint {
  return POWERS[exponent] ?? 10n ** BigInt(exponent);
}

/**
 * An exact decimal, worth `units / 10^scale`. As on the platform it has at most 32 digits on each side of the point:
 * further places are rounded half away from zero, and further leading digits are lost.
 */
export class Decimal {
  static readonly ZERO = new Decimal(0n, 0);
  /** What bytes that are not BCD read as. ISVALID tells it from zero by identity. */
  static readonly INVALID = new Decimal(0n, 0);

  constructor(
    readonly units: bigint,
    readonly scale: number,
  ) {}

  static fromInteger(value: Integer): Decimal {
    return new Decimal(BigInt(value), 0);
  }

  /** Takes 16 significant digits, so 0.1 becomes exactly 0.1. */
  static fromReal(value: number): Decimal {
    if (!Number.isFinite(value)) return Decimal.ZERO;
    const { units, scale } = realToUnits(value);
    if (scale < 0) return limited(units * powerOfTen(-scale), 0);
    return new Decimal(units, scale).truncate(DECIMAL_SIDE_DIGITS);
  }

  /** Reads as much of the text as is a number: blanks, a minus, digits, a point and more digits. */
  static parse(text: string): Decimal {
    const [, sign = '', whole = '', fraction = ''] = /^ *(-?)(\d*)(?:\.(\d{0,32}))?/.exec(text) ?? [];
    return new Decimal(BigInt(`${sign}0${whole.slice(-DECIMAL_SIDE_DIGITS)}${fraction}`), fraction.length);
  }

  get isZero(): boolean {
    return this.units === 0n;
  }

  add(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return limited(this.unitsAt(scale) + other.unitsAt(scale), scale);
  }

  subtract(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return limited(this.unitsAt(scale) - other.unitsAt(scale), scale);
  }

  multiply(other: Decimal): Decimal {
    const { units, scale } = new Decimal(this.units * other.units, this.scale + other.scale).round(DECIMAL_SIDE_DIGITS);
    return limited(units, scale);
  }

  /** The divisor must not be zero. */
  divide(other: Decimal): Decimal {
    const dividend = this.units * powerOfTen(DECIMAL_SIDE_DIGITS + other.scale - this.scale);
    return limited(roundedQuotient(dividend, other.units), DECIMAL_SIDE_DIGITS);
  }

  negate(): Decimal {
    return new Decimal(-this.units, this.scale);
  }

  abs(): Decimal {
    return this.units < 0n ? this.negate() : this;
  }

  /** Rounds half away from zero. Negative places round to tens, hundreds and so on. */
  round(places = 0): Decimal {
    return this.shorten(places, roundedQuotient);
  }

  /** Rounds away from zero. */
  roundUp(places = 0): Decimal {
    return this.shorten(places, (units, unit) => (units + (units < 0n ? 1n - unit : unit - 1n)) / unit);
  }

  truncate(places = 0): Decimal {
    return this.shorten(places, (units, unit) => units / unit);
  }

  /** The value as a field of that size stores it: rounded, and without the leading digits that do not fit. */
  fit(digits: number, scale: number): Decimal {
    const units = this.round(scale).unitsAt(scale) % powerOfTen(digits);
    return units === this.units && scale === this.scale ? this : new Decimal(units, scale);
  }

  compare(other: Decimal): number {
    const scale = Math.max(this.scale, other.scale);
    const left = this.unitsAt(scale);
    const right = other.unitsAt(scale);
    return left < right ? -1 : left > right ? 1 : 0;
  }

  /** The whole part. */
  toBigInt(): bigint {
    return this.units / powerOfTen(this.scale);
  }

  /** Only the first 16 digits count, and they are scaled in steps, so the last bit matches the platform's. */
  toReal(): number {
    const all = this.abs().units.toString();
    const kept = all.replace(/0+$/, '').slice(0, REAL_DIGITS);
    const exponent = all.length - kept.length - this.scale;
    let total = Number(kept);
    for (let left = Math.abs(exponent); left > 0; left -= REAL_DIGITS) {
      const factor = Number(powerOfTen(Math.min(left, REAL_DIGITS)));
      total = exponent < 0 ? total / factor : total * factor;
    }
    return this.units < 0n ? -total : total;
  }

  /** Without trailing zeros, so equal values give equal text. */
  toString(): string {
    if (this === Decimal.INVALID) return '####';
    const text = this.toFixed(this.scale);
    return this.scale === 0 ? text : text.replace(/\.?0*$/, '');
  }

  toFixed(places: number): string {
    const units = this.round(places).unitsAt(places);
    const digits = (units < 0n ? -units : units).toString().padStart(places + 1, '0');
    const point = digits.length - places;
    return `${units < 0n ? '-' : ''}${digits.slice(0, point)}${places ? '.' : ''}${digits.slice(point)}`;
  }

  /** The units at a scale no smaller than this one's. */
  unitsAt(scale: number): bigint {
    return scale === this.scale ? this.units : this.units * powerOfTen(scale - this.scale);
  }

  private shorten(places: number, divide: (units: bigint, unit: bigint) => bigint): Decimal {
    if (places >= this.scale) return this;
    if (places < -DECIMAL_SIDE_DIGITS) return Decimal.ZERO;
    const units = divide(this.units, powerOfTen(this.scale - places));
    return places < 0 ? limited(units * powerOfTen(-places), 0) : new Decimal(units, places);
  }
}

function limited(units: bigint, scale: number): Decimal {
  const limit = powerOfTen(DECIMAL_SIDE_DIGITS + scale);
  return new Decimal(units >= 0n && units < limit ? units : units % limit, scale);
}

function roundedQuotient(dividend: bigint, divisor: bigint): bigint {
  const doubled = (2n * dividend) / divisor;
  return (doubled + (doubled < 0n ? -1n : 1n)) / 2n;
}
