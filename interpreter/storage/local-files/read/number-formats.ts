/** A spreadsheet holds dates, times and codes such as 00501 as numbers. Only a cell's format tells them apart. */
export type Shower = (value: number) => string;

const DAY_MILLISECONDS = 86_400_000;
/** The serial number of 1 January 1970, and of the day after 31 December 9999. */
const [UNIX_EPOCH, END_OF_TIME] = [25_569, 2_958_466];
const DAYS_TO_1904 = 1462;

/** Stands for a format that every spreadsheet knows by its number. */
function builtInCode(id: number): string {
  if (id === 46) return '[h]';
  if ((id >= 18 && id <= 21) || id === 45 || id === 47 || id === 32 || id === 33) return 'h';
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'y' : '';
}

export function numberShower(id: number, customCode: string | undefined, from1904: boolean): Shower {
  const code = (customCode ?? builtInCode(id)).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '');
  if (/^00+$/.test(code)) return (value) => String(value).replace(/^\d+$/, (text) => text.padStart(code.length, '0'));
  if (!/[ymdhs]/i.test(code)) return String;
  const hasDate = /[yd]/i.test(code) || !/[hs]/i.test(code);
  return (value) => {
    if (!(value >= 0 && value < END_OF_TIME - (from1904 ? DAYS_TO_1904 : 0))) return String(value);
    if (!hasDate) return clock(Math.round(value * DAY_MILLISECONDS));
    // The count from 1900 includes a 29 February that the year did not have.
    const days = value + (from1904 ? DAYS_TO_1904 : Number(value < 60)) - UNIX_EPOCH;
    const moment = new Date(Math.round(days * DAY_MILLISECONDS)).toISOString();
    const time = moment.slice(11, 23).replace('.000', '');
    return time === '00:00:00' && !/[hs]/i.test(code) ? moment.slice(0, 10) : `${moment.slice(0, 10)} ${time}`;
  };
}

/** The hours of a duration may pass 24. */
function clock(milliseconds: number): string {
  const hours = String(Math.floor(milliseconds / 3_600_000)).padStart(2, '0');
  return hours + new Date(milliseconds).toISOString().slice(13, 23).replace('.000', '');
}
