// The SQL forms of scalar functions, each against its JavaScript on the same awkward values.
import fc from 'fast-check';
import { Session } from '../../../../interpreter/index.js';
import { outcome } from './engines.js';

const seed = Number(process.env.ECL_SEED ?? 1);
const numRuns = Number(process.env.ECL_RUNS ?? 60);

const octal = (each) => `\\${each.charCodeAt(0).toString(8).padStart(3, '0')}`;
const literal = (text) => `'${text.replace(/[^ -&(-[\]-~]/g, octal)}'`;
const textOf = (units, maxLength) => fc.string({ unit: fc.constantFrom(...units), maxLength });
const between = (min, max) => fc.integer({ min, max });

/**
 * Gives a function that expects the same of both engines for some expressions over seeded rows, and tells why DuckDB did
 * not do all of it.
 */
function over(layout, ...fields) {
  let sessions;
  const start = (engine) => {
    const rows = fc.sample(fc.tuple(...fields), { seed, numRuns }).map((row) => `{${row.join()}}`);
    const session = new Session({ engine });
    session.execute(`IMPORT Std, lib_stringlib; cases := DATASET([${rows.join()}], {${layout}});`);
    return session;
  };
  return (expressions, code = `TABLE(cases, {cases, ${expressions}})`) => {
    sessions ??= ['js', 'duckdb'].map(start);
    const [js, duckdb] = sessions.map((session) => outcome(session, code, { profile: true }));
    expect(js.seen).toMatchObject({ status: 'completed', messages: [] });
    expect(duckdb.seen).toEqual(js.seen);
    return [...new Set([...duckdb.fallbacks, ...duckdb.operators].flatMap(({ reason }) => reason ?? []))];
  };
}

const lines = (text) => text.trim().split(/\n */);
const inModule = (name, text) => lines(text).map((line) => line.replace(/\b(?=[A-Z][A-Z]*[a-z]\w*\()/g, `${name}.`));

const PLAIN = [..."aabAB  z19,.-_'\\%$", 'ab', '  '];
const MESSY = [...PLAIN, ...'\t\r\0\x7f\xa0\xdf\xe9\xc9\xff\x85', '\r\n-'];
const texts = (units) =>
  over(
    'STRING s, STRING t, STRING6 f, UNSIGNED4 n',
    ...[9, 2, 7].map((length) => textOf(units, length).map(literal)),
    fc.constantFrom(0, 1, 1, 2, 3, 255, 4294967295),
  );
const [plain, messy] = [texts(PLAIN), texts(MESSY)];

test.each(
  inModule(
    'Std.Str',
    String.raw`
    ToUpperCase(s), ToLowerCase(f), ToCapitalCase(s), ToTitleCase(s), EqualIgnoreCase(t, f), EqualIgnoreCase(s, ToUpperCase(s))
    CleanSpaces(s), CleanSpaces(f), Reverse(s), Reverse(f), RemoveSuffix(s, t), Extract(s, n), StartsWith(s, t), EndsWith(f, t)
    Filter(s, t), Filter(f, 'aA'), Filter(s, ''), Filter(s, '\\^]-\351 '), FilterOut(s, t), FilterOut(f, ' a'), FilterOut(s, ''), FilterOut(s, 'ab_\'\351')
    SubstituteIncluded(s, 'a\351', '\\'), SubstituteExcluded(f, 'abc', '\311'), Translate(s, 'aba\351', 'x\311yz'), Translate(s, 'ab', 'c')
    Find(s, t), Find(s, 'a', n), Find(f, '  ', 2), FindCount(s, t), FindCount(f, '  '), FindReplace(s, t, f)
    WildMatch(s, '*a?*', FALSE), WildMatch(s, 'A*', TRUE), WildMatch(f, '?*\351* ', TRUE), WildMatch(s, '', FALSE)
    WordCount(s), WordCount(f), GetNthWord(s, n), GetNthWord(f, 2), ExcludeFirstWord(s), ExcludeLastWord(s), ExcludeLastWord(f)
    CountWords(s, ' '), CombineWords(SplitWords(s, 'a', TRUE), '+')
    WordCount(ToTitleCase(ToUpperCase(CleanSpaces(FilterOut(GetNthWord(s, 1) + f, '.,')))))`,
  ),
)('%s', (expressions) => {
  expect([...plain(expressions), ...messy(expressions)]).toEqual([]);
});

test('edit distances count a byte beyond ASCII as one, and are left to JavaScript for long texts', () => {
  const [distances] = inModule(
    'Std.Str',
    'EditDistance(s, t), EditDistance(s, f), EditDistanceWithinRadius(s, f, n), EditDistanceWithinRadius(t, f, n)',
  );
  expect([...plain(distances), ...texts([...'ab \xe9\xc9\xff'])(distances)]).toEqual([]);
  expect(messy(distances)).toEqual([expect.stringContaining('left to JavaScript')]);
  expect(plain(`Std.Str.EditDistance(s + '${'a'.repeat(254)}', t)`)).toHaveLength(1);
});

test('a form can be a key, or part of the condition of a JOIN', () => {
  const key = 'Std.Str.ToTitleCase(Std.Str.ToUpperCase(Std.Str.GetNthWord(@s, 1)))';
  const [own, left, right] = ['', 'LEFT.', 'RIGHT.'].map((row) => key.replace('@', row));
  const code = `TABLE(cases, {${own}, COUNT(GROUP)}, ${own}); SORT(cases, ${own}); DEDUP(cases, ${own}, ALL);
    JOIN(cases, cases, ${left} = ${right} AND Std.Str.WordCount(${left} + RIGHT.t) > 1, LEFT OUTER)`;
  expect(messy('', code).filter((reason) => !reason.startsWith('SQL has no exact form'))).toEqual([]);
  expect(plain('', code)).toEqual([]);
});

test('NORMALIZE takes words and items from a text that it splits once', () => {
  const code = `NORMALIZE(cases, Std.Str.WordCount(LEFT.s), TRANSFORM({STRING word, STRING3 before, STRING item},
    SELF.word := Std.Str.GetNthWord(LEFT.s, COUNTER), SELF.before := Std.Str.GetNthWord(LEFT.f, COUNTER - 2),
    SELF.item := Std.Str.Extract(LEFT.s, COUNTER - 1)))`;
  expect([...plain('', code), ...messy('', code)]).toEqual([]);
});

describe('Std.Uni', () => {
  const unicode = (units) =>
    over('UTF8 s, UNICODE t', ...[8, 2].map((length) => textOf(units, length).map((text) => `U8'${text}'`)));

  test.each([
    [
      [...'aZ ,éÉßµÿıŁЖя€'],
      "ToUpperCase(s), ToLowerCase(s), CleanSpaces(s), Filter(s, t), FilterOut(s, U'é€'), FindReplace(s, t, U'ß')",
    ],
    [
      [...'a ,é😀中'],
      "Reverse(s), Extract(s, 2), CountWords(s, U'é'), Translate(s, U'a😀', U'😀b'), SubstituteExcluded(s, U'😀', U'中')",
    ],
    [
      [...'abA -'],
      "Find(s, t, 1), StartsWith(s, t, 'NFC'), EndsWith(s, t, ''), CleanAccents(s), EditDistance(s, t), EditDistanceWithinRadius(s, t, 2)",
    ],
  ])('on %j: %s', (units, expressions) => {
    expect(unicode(units)(inModule('Std.Uni', expressions))).toEqual([]);
  });

  test('letters whose case is not simple are left to JavaScript', () => {
    expect(unicode([...'aΣİŉ '])('Std.Uni.ToUpperCase(s), Std.Uni.ToLowerCase(s)')).toHaveLength(1);
  });
});

describe('Std.Date', () => {
  const years = fc.oneof(between(1895, 2105), fc.constantFrom(0, 1, 1900, 2000, 2024, 9999, 40_000));
  const date = fc.oneof(
    fc
      .tuple(years, between(0, 13), fc.constantFrom(0, 1, 15, 28, 29, 30, 31, 32))
      .map(([y, m, d]) => y * 10_000 + m * 100 + d),
    between(0, 2 ** 32 - 1),
    fc.constantFrom(0, 2 ** 32 - 1),
  );
  const usual = fc.date({ min: new Date('1890-01-01'), max: new Date('2110-01-01'), noInvalidDate: true });
  const written = fc.oneof(
    textOf([...'0112239/- :', '12', '2024', 'Feb', 'MARCH', 'septe', 'ju', '\xe9', '\t'], 7),
    usual.map((day) => day.toISOString().replace('T', ' ')),
    usual.map((day) => day.toISOString().replace(/\D/g, '')),
    usual.map((day) => day.toUTCString().slice(5)),
    fc.tuple(between(0, 13), between(0, 32), between(0, 2100)).map((parts) => parts.join('/')),
  );
  const dates = over(
    'UNSIGNED4 d, UNSIGNED4 e, UNSIGNED3 t, INTEGER4 n, UNSIGNED1 k, STRING s',
    ...[date, date, fc.oneof(between(0, 246_000), between(0, 2 ** 24 - 1)), between(-400, 400), between(0, 255)],
    written.map(literal),
  );

  test.each([
    ...inModule(
      'Std.Date',
      `
      Year(d), Month(d), Day(d), Hour(t), Minute(t), Second(t), DateFromParts(n, k, k), TimeFromParts(k, k, k)
      IsLeapYear(n), IsDateLeapYear(d), IsValidDate(d), IsValidDate(d, n, 2000), IsValidGregorianDate(d), IsValidTime(t)
      DayOfWeek(d), DayOfYear(d), ISODayOfWeekFromDate(d), YearWeekNumFromDate(d, k), MonthWeekNumFromDate(d)
      FromGregorianDate(d), FromGregorianYMD(k, k, k), ToGregorianDate(n * 9000), ToDaysSince1900(d), DaysSince1900(k, k, k), FromDaysSince1900(n)
      DaysBetween(d, e), MonthsBetween(d, e), YearsBetween(d, e), SecondsFromParts(k * 9, k, k, k, k, k)
      AdjustDate(d, k, k, n), AdjustCalendar(d, 40, n, n), AdjustCalendar(d, 0, 1), DatesForMonth(d).endDate, DatesForWeek(d).startDate
      FromStringToDate(s, '%Y-%m-%d'), FromStringToDate(s, '%m/%d/%Y'), FromStringToDate(s, '%Y%m%d'), FromStringToDate(s, '%D')
      FromStringToDate(s, '%d %b %Y'), FromStringToDate(s, '%e%t%B'), FromStringToDate(s, '%y%m'), FromStringToDate(s, ''), FromStringToDate(s, '%F %e')
      FromStringToTime(s, '%H%M%S'), FromStringToTime(s, '%k:'), FromStringToSeconds(s, '%F %T'), MatchDateString(s, ['%F', '%D', '%b'])
      DateToString(d), DateToString(d, '%a %A %e %b %B %y %j%%'), DateToString(d, ''), TimeToString(t), TimeToString(t, '%r %F')
      SecondsToString(d * n), ConvertDateFormat(s), ConvertDateFormatMultiple(s, ['%F', '%d %b %Y'], '%D')`,
    ),
    "lib_stringlib.StringLib.FormatDate(d, '%F')",
  ])('%s', (expressions) => expect(dates(expressions)).toEqual([]));

  test('a step to long before the year 1 is left to JavaScript', () => {
    expect(dates('Std.Date.AdjustDate(d, n, n)')).toHaveLength(1);
  });
});

describe('decimals', () => {
  const decimal = (most, places) =>
    fc
      .oneof(
        between(-most, most),
        between(-12, 12).map((n) => n * 25),
      )
      .map((units) => `${(units / 10 ** places).toFixed(places)}D`);
  const decimals = over(
    'DECIMAL9_2 a, DECIMAL7_4 b, INTEGER1 n, INTEGER8 wide',
    ...[decimal(999_999_999, 2), decimal(9_999_999, 4), between(-8, 8), fc.bigInt(1n - 2n ** 63n, 2n ** 63n - 1n)],
  );

  test.each(
    lines(`
    (DECIMAL9_2)(a / n), (DECIMAL9_2)(a / b), (UDECIMAL5_3)(b / a), (DECIMAL20_0)(wide / a), (DECIMAL25_8)(a / wide), (INTEGER)(a / b)
    ROUND(a / n, 1), ROUND(a / b), ROUNDUP(a / n), TRUNCATE(a / n), ROUND(b, 2), ROUND(a, 5), ROUNDUP(b), TRUNCATE(a)
    (DECIMAL9_1)(a / b * 100), (DECIMAL9_2)IF(n > 0, 10 * (a / n), b), a / n > 0.25, a / n = b, 0 <= b / n, a / n <> 0`),
  )('%s', (expressions) => expect(decimals(expressions)).toEqual([]));

  test('totals are divided in DuckDB', () => {
    expect(decimals('', 'TABLE(cases, {n, DECIMAL9_2 mean := SUM(GROUP, a) / COUNT(GROUP)}, n)')).toEqual([]);
  });

  test('products, whose type has more digits than a column, pass from one operator to the next', () => {
    const code = `totals := TABLE(cases, {n, total := SUM(GROUP, a * b)}, n); TOPN(totals(total <> 0), 5, -total);
      MAX(totals, total); SORT(TABLE(cases, {product := a * n}) + TABLE(cases, {product := b * b}), product)`;
    expect(decimals('', code)).toEqual([]);
    const failing = "TABLE(cases(REGEXFIND('1$', (STRING)n + '\\n')), {n, total := SUM(GROUP, a * b)}, n)";
    expect(decimals('', `SORT(${failing}, total)`)).toContainEqual(expect.stringContaining('left to JavaScript'));
  });

  test.each(['a / b', '(DECIMAL9_0)(a / 12 * 6)'])('%s needs all 32 places', (expression) => {
    expect(decimals(expression)).toEqual([expect.stringContaining('all the places')]);
  });
});

describe('regular expressions', () => {
  const atoms = String.raw`a A b [aA] [^a] . \d \w \W \s [[:upper:]] \xe9 [\xc9\xe9] \. % _ \x20 \\ ^ $ \b \z \B (?i)`;
  const { pattern } = fc.letrec((tie) => ({
    atom: fc.oneof(
      { maxDepth: 2 },
      { weight: 4, arbitrary: fc.constantFrom(...atoms.split(' ')) },
      fc.tuple(fc.constantFrom('(', '(', '(?:'), tie('pattern')).map(([opener, body]) => `${opener}${body})`),
    ),
    piece: fc
      .tuple(tie('atom'), fc.constantFrom('', '', '', '', '+', '*', '?', '+?', '{1,2}'))
      .map(([atom, count]) => (/^([$^]|\\[bBz]|\(\?i\))$/.test(atom) ? atom : atom + count)),
    sequence: fc.array(tie('piece'), { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join('')),
    pattern: fc.array(tie('sequence'), { minLength: 1, maxLength: 2 }).map((choices) => choices.join('|')),
  }));
  const uses = (source) => [
    `REGEXFIND(${source}, s), REGEXFIND(${source}, s, NOCASE), REGEXFIND(${source}, s, 0)`,
    `REGEXFIND(${source}, s, 1), REGEXREPLACE(${source}, s, '<$0\${1}2$2\\351>'), REGEXFINDSET(${source}, s)[2]`,
  ];

  test('any pattern gives the same matches, or stays in JavaScript', () => {
    let translated = 0;
    for (const source of fc.sample(pattern, { seed, numRuns: numRuns / 4 })) {
      for (const expressions of uses(literal(`(${source})`))) {
        const reasons = messy(expressions);
        expect(reasons.filter((reason) => !reason.startsWith('SQL has no exact form'))).toEqual([]);
        if (reasons.length === 0) translated++;
      }
    }
    expect(translated).toBeGreaterThan(numRuns / 6);
  }, 3_600_000);

  test.each(['a|[aA]', '\\xe9', '^a.*%$', '(?:(a)|b)+', '(a|ab)(b?)'])('%s runs in DuckDB', (source) => {
    const expressions = `REGEXFIND(${literal(source)}, s), ${uses(literal(`(${source})`)).join()}`;
    expect([...plain(expressions), ...messy(expressions)]).toEqual([]);
  });

  test('a newline at the end, before which $ matches, is left to JavaScript', () => {
    expect(messy("REGEXFIND('a$', s + '\\n')")).toEqual([expect.stringContaining('left to JavaScript')]);
  });
});
