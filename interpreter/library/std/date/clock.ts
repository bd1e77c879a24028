/** Times of day, and moments as seconds since 1970 began in UTC. */
import { EclError } from '../../../language/values/error.js';
import type { Integer } from '../../../language/values/value.js';
import { dateOfDay, dayNumber, modulo, type DateParts } from './calendar.js';

export interface TimeParts {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
}

export type Moment = DateParts & TimeParts;

export const SECONDS_IN_DAY = 86_400;
const EPOCH_DAY = 719_163;

/** A `Time_t`, which is HHMMSS. */
export function packTime({ hour, minute, second }: TimeParts): number {
  return hour * 10_000 + minute * 100 + second;
}

export function unpackTime(time: number): TimeParts {
  return { hour: Math.floor(time / 10_000), minute: Math.floor(time / 100) % 100, second: time % 100 };
}

export function secondsOfTime({ hour, minute, second }: TimeParts): number {
  return hour * 3600 + minute * 60 + second;
}

export function timeOfSeconds(seconds: number): TimeParts {
  const inDay = modulo(seconds, SECONDS_IN_DAY);
  return { hour: Math.floor(inDay / 3600), minute: Math.floor(inDay / 60) % 60, second: inDay % 60 };
}

export function secondsOfDay(number: number): number {
  return (number - EPOCH_DAY) * SECONDS_IN_DAY;
}

/** Parts that are out of range carry over. */
export function secondsOf(moment: Moment, isLocal = false): number {
  const onTheClock = secondsOfDay(dayNumber(moment)) + secondsOfTime(moment);
  return isLocal ? onTheClock - localOffset(onTheClock - localOffset(onTheClock)) : onTheClock;
}

export function momentAt(seconds: Integer, isLocal = false): Moment {
  if (typeof seconds === 'bigint') throw new EclError(`${seconds} seconds from 1970 is too far off to have a date.`);
  const onTheClock = isLocal ? seconds + localOffset(seconds) : seconds;
  const { year, month, day } = dateOfDay(Math.floor(onTheClock / SECONDS_IN_DAY) + EPOCH_DAY);
  const { hour, minute, second } = timeOfSeconds(onTheClock);
  return { year, month, day, hour, minute, second };
}

export function currentSeconds(): number {
  return Math.floor(Date.now() / 1000);
}

/** How many seconds this machine's time zone is ahead of UTC at a moment. */
export function localOffset(seconds = currentSeconds()): number {
  return Math.round(new Date(seconds * 1000).getTimezoneOffset() * -60) || 0;
}

/** Standard time is the lesser of the offsets in January and July, in either hemisphere. */
export function isLocalSummerTime(): boolean {
  const now = momentAt(currentSeconds());
  return localOffset() > Math.min(...[1, 7].map((month) => localOffset(secondsOf({ ...now, month }))));
}
