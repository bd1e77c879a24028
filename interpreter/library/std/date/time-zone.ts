import { trimRight } from '../../../language/values/text.js';
import type { Row } from '../../../language/values/value.js';
import { member, nativeModule } from '../member.js';
import { adjustTime } from './arithmetic.js';
import source from './time-zone.ecl';
import { ZONES, type Zone } from './zones.js';

const meanings = new Map<string, Zone[]>();
for (const zone of ZONES) meanings.set(zone.abbreviation, [...(meanings.get(zone.abbreviation) ?? []), zone]);

/** With a blank location, every meaning. */
function meaningsOf(abbreviation: string, location: string): readonly Zone[] {
  const [zones, place] = [meanings.get(trimRight(abbreviation)) ?? [], trimRight(location)];
  return place === '' ? zones : zones.filter(({ locations }) => locations.includes(place));
}

function secondsBetween(from: string, to: string, fromLocation: string, toLocation: string): number {
  const [[origin], [target]] = [meaningsOf(from, fromLocation), meaningsOf(to, toLocation)];
  return origin && target ? target.secondsAhead - origin.secondsAhead : 0;
}

function convert(time: number, ...zones: Parameters<typeof secondsBetween>): number {
  return adjustTime(time, 0, 0, secondsBetween(...zones));
}

function rowOf({ abbreviation, secondsAhead, locations }: Zone): Row {
  return [abbreviation.padEnd(5), secondsAhead, locations.map((location) => location.padEnd(15))];
}

function distinctRows(texts: readonly string[]): Row[] {
  return [...new Set(texts)].sort().map((text) => [text]);
}

const TWO_ZONES =
  "STRING5 fromTimeZoneAbbrev, STRING5 toTimeZoneAbbrev, STRING fromLocation = '', STRING toLocation = ''";

const members = [
  member(
    'DATASET({STRING5 tzAbbrev}) UniqueTZAbbreviations()',
    'Each abbreviation once, in upper case.',
    "()(tzAbbrev = 'CST') // DATASET([{'CST'}], {STRING5 tzAbbrev})",
    () => distinctRows(ZONES.map(({ abbreviation }) => abbreviation.toUpperCase().padEnd(5))),
  ),
  member('DATASET({STRING name}) UniqueTZLocations()', 'Each location once.', "()[1].name = 'AFRICA' // TRUE", () =>
    distinctRows(ZONES.flatMap(({ locations }) => locations.map((location) => location.padEnd(15)))),
  ),
  member(
    'DATASET({STRING5 tzAbbrev, INTEGER4 secondsOffset}) TZDataForLocation(STRING location)',
    'The zones that are used at a location.',
    "('ISRAEL')[2].secondsOffset // 7200",
    (location: string) =>
      ZONES.filter(({ locations }) => locations.includes(trimRight(location))).map((zone) => rowOf(zone).slice(0, 2)),
  ),
  member(
    "DATASET(TZDataLayout) FindTZData(STRING5 timeZoneAbbrev, STRING location = '')",
    'The meanings of an abbreviation, at one location if that is given.',
    "('CST', 'ASIA')[1].secondsOffset // 28800",
    (abbreviation: string, location: string) => meaningsOf(abbreviation, location).map(rowOf),
  ),
  member(
    `INTEGER4 SecondsBetweenTZ(${TWO_ZONES})`,
    'How many seconds the second zone is ahead of the first, or 0 if either is unknown.',
    "('EST', 'CET') // 21600",
    secondsBetween,
  ),
  member(
    `Time_t AdjustTimeTZ(Time_t time, ${TWO_ZONES})`,
    'A time in one zone as the time in another.',
    "(90000, 'EST', 'CET') // 150000",
    convert,
  ),
  member(
    "Time_t ToLocalTime(Time_t utcTime, STRING5 toTimeZoneAbbrev, STRING toLocation = '')",
    'A time in UTC as the time in a zone.',
    "(120000, 'JST') // 210000",
    (time: number, zone: string, location: string) => convert(time, 'UTC', zone, '', location),
  ),
  member(
    "Time_t ToUTCTime(Time_t localTime, STRING5 fromTimeZoneAbbrev, STRING fromLocation = '')",
    'A time in a zone as the time in UTC.',
    "(210000, 'JST') // 120000",
    (time: number, zone: string, location: string) => convert(time, zone, 'UTC', location, ''),
  ),
];

export const timeZone = nativeModule('Std.Date.TimeZone', members, {
  source,
  internals: [{ signature: 'DATASET(TZDataLayout) Zones()', run: () => ZONES.map(rowOf) }],
});
