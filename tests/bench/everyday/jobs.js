// Each job in ECL and in DuckDB's SQL. rivals.py has its pandas, under the same name.

export const DEFINITIONS = `IMPORT Std;
  Order := RECORD
    UNSIGNED4 id;
    UNSIGNED4 customer;
    STRING name;
    STRING20 city;
    Std.Date.Date_t placed;
    STRING10 shipped;
    UNSIGNED2 quantity;
    DECIMAL9_2 price;
    STRING note;
  END;
  orders := DATASET('~file::localhost::orders.csv', Order, CSV(HEADING(1)));`;

const PLACED = 'make_date(placed // 10000, placed // 100 % 100, placed % 100)';

const ROUND_OF_LABELS = `CREATE OR REPLACE TABLE labels AS SELECT node, min(label) AS label
  FROM (SELECT customer AS node, label FROM orders JOIN labels ON id // 20 = node WHERE quantity > 8 UNION ALL FROM labels)
  GROUP BY node;`;

export const JOBS = {
  totals: {
    title: 'TABLE by city',
    ecl: `SORT(TABLE(orders, {city, n := COUNT(GROUP), revenue := SUM(GROUP, price * quantity)}, city, FEW), city)`,
    sql: 'SELECT city, count(*), sum(price * quantity) FROM orders GROUP BY 1 ORDER BY 1',
  },
  words: {
    title: 'NORMALIZE into words, and count them',
    ecl: `Word := {STRING word};
      words := NORMALIZE(orders, Std.Str.WordCount(LEFT.note),
        TRANSFORM(Word, SELF.word := Std.Str.ToLowerCase(Std.Str.GetNthWord(LEFT.note, COUNTER))));
      TOPN(TABLE(words, {word, n := COUNT(GROUP)}, word, MERGE), 20, -n, word)`,
    sql: `SELECT word, count(*) FROM (SELECT unnest(string_split(lower(note), ' ')) AS word FROM orders)
      WHERE word <> '' GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT 20`,
  },
  labels: {
    title: 'a LOOP of eight rounds of JOIN and TABLE',
    ecl: `Label := {UNSIGNED4 node, UNSIGNED4 label};
      links := TABLE(orders(quantity > 8), {customer, UNSIGNED4 referrer := id DIV 20});
      start := PROJECT(TABLE(orders, {customer}, customer), TRANSFORM(Label, SELF.node := LEFT.customer, SELF.label := LEFT.customer));
      spread(DATASET(Label) known) := FUNCTION
        offered := JOIN(links, known, LEFT.referrer = RIGHT.node, TRANSFORM(Label, SELF.node := LEFT.customer, SELF := RIGHT));
        RETURN PROJECT(TABLE(offered + known, {node, UNSIGNED4 label := MIN(GROUP, label)}, node), Label);
      END;
      TABLE(LOOP(start, 8, spread(ROWS(LEFT))), {COUNT(GROUP), SUM(GROUP, label)})`,
    sql: `CREATE OR REPLACE TABLE labels AS SELECT DISTINCT customer AS node, customer AS label FROM orders;
      ${ROUND_OF_LABELS.repeat(8)} SELECT count(*), sum(label) FROM labels`,
  },
  lookup: {
    title: 'a DICTIONARY of totals, looked up in a filter',
    ecl: `totals := TABLE(orders, {customer, UNSIGNED units := SUM(GROUP, quantity)}, customer);
      byCustomer := DICTIONARY(totals, {customer => units});
      TABLE(orders(quantity * 12 > byCustomer[customer].units), {COUNT(GROUP), SUM(GROUP, price)})`,
    sql: `SELECT count(*), sum(price) FROM orders JOIN (SELECT customer, sum(quantity) AS units FROM orders GROUP BY 1)
      USING (customer) WHERE quantity * 12 > units`,
  },
  dearest: {
    title: 'TOPN within GROUP',
    ecl: `dearest := TOPN(GROUP(SORT(orders, customer), customer), 3, -price, id);
      TABLE(UNGROUP(dearest), {COUNT(GROUP), SUM(GROUP, price), SUM(GROUP, quantity)})`,
    sql: `SELECT count(*), sum(price), sum(quantity) FROM (SELECT price, quantity FROM orders
      QUALIFY row_number() OVER (PARTITION BY customer ORDER BY price DESC, id) <= 3)`,
  },
  calendar: {
    title: 'TABLE by year, month and weekday',
    ecl: `dated := TABLE(orders, {price, year := Std.Date.Year(placed), month := Std.Date.Month(placed), weekday := Std.Date.DayOfWeek(placed)});
      SORT(TABLE(dated, {year, month, weekday, n := COUNT(GROUP), total := SUM(GROUP, price)}, year, month, weekday), year, month, weekday)`,
    sql: `SELECT placed // 10000, placed // 100 % 100, dayofweek(${PLACED}) + 1, count(*), sum(price)
      FROM orders GROUP BY 1, 2, 3 ORDER BY 1, 2, 3`,
  },
  delays: {
    title: 'dates read from text, and the days between',
    ecl: `delays := TABLE(orders(shipped <> ''), {city, days := Std.Date.DaysBetween(placed, Std.Date.FromStringToDate(shipped, '%m/%d/%Y'))});
      SORT(TABLE(delays, {city, mean := AVE(GROUP, days), longest := MAX(GROUP, days)}, city), city)`,
    sql: `SELECT city, avg(days), max(days) FROM (SELECT city, strptime(shipped, '%m/%d/%Y')::DATE - ${PLACED} AS days
      FROM orders WHERE shipped IS NOT NULL) GROUP BY 1 ORDER BY 1`,
  },
  namesakes: {
    title: 'a self-join with EditDistance',
    ecl: `people := TABLE(orders, {customer, name, city}, customer, name, city);
      pairs := JOIN(people, people,
        LEFT.city = RIGHT.city AND LEFT.name[1] = RIGHT.name[1] AND LEFT.customer < RIGHT.customer AND
          Std.Str.EditDistance(LEFT.name, RIGHT.name) <= 2,
        TRANSFORM({UNSIGNED4 one, UNSIGNED4 other}, SELF.one := LEFT.customer, SELF.other := RIGHT.customer));
      TABLE(pairs, {COUNT(GROUP), SUM(GROUP, other - one)})`,
    sql: `WITH people AS MATERIALIZED (SELECT DISTINCT customer, name, city FROM orders)
      SELECT count(*), coalesce(sum(b.customer - a.customer), 0) FROM people a JOIN people b
      ON a.city = b.city AND a.name[1] = b.name[1] AND a.customer < b.customer WHERE levenshtein(a.name, b.name) <= 2`,
  },
  histories: {
    title: 'DENORMALIZE, then filter by the children',
    ecl: `Line := {UNSIGNED2 quantity, DECIMAL9_2 price};
      History := {UNSIGNED4 customer, DATASET(Line) lines};
      customers := PROJECT(TABLE(orders, {customer}, customer), TRANSFORM(History, SELF := LEFT, SELF := []));
      histories := DENORMALIZE(customers, orders, LEFT.customer = RIGHT.customer, GROUP,
        TRANSFORM(History, SELF.lines := PROJECT(ROWS(RIGHT), Line), SELF := LEFT));
      keen := histories(COUNT(lines(quantity > 8)) >= 5, EXISTS(lines(price > 900)));
      TABLE(keen, {COUNT(GROUP), SUM(GROUP, customer)})`,
    sql: `SELECT count(*), sum(customer) FROM (SELECT customer FROM orders GROUP BY 1
      HAVING count(*) FILTER (quantity > 8) >= 5 AND bool_or(price > 900))`,
  },
  matches: {
    title: 'a REGEXFIND filter',
    ecl: String.raw`COUNT(orders(REGEXFIND('(late|broken) .*ref-\\d{2}7', note, NOCASE)))`,
    sql: String.raw`SELECT count(*) FROM orders WHERE regexp_matches(note, '(late|broken) .*ref-\d{2}7', 'i')`,
  },
  masks: {
    title: 'REGEXREPLACE, then count the forms',
    ecl: `masked := TABLE(orders, {STRING form := REGEXREPLACE('[0-9]+', note, '#')});
      TOPN(TABLE(masked, {form, n := COUNT(GROUP)}, form), 20, -n, form)`,
    sql: `SELECT regexp_replace(note, '[0-9]+', '#', 'g'), count(*) FROM orders GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT 20`,
  },
  accounts: {
    title: 'ROLLUP after SORT',
    ecl: `Account := {UNSIGNED4 customer, UNSIGNED4 opened, UNSIGNED4 latest, DECIMAL15_2 spent};
      single := PROJECT(orders, TRANSFORM(Account, SELF.opened := LEFT.placed, SELF.latest := LEFT.placed, SELF.spent := LEFT.price, SELF := LEFT));
      Account combine(Account earlier, Account later) := TRANSFORM
        SELF.latest := later.latest;
        SELF.spent := earlier.spent + later.spent;
        SELF := earlier;
      END;
      ROLLUP(SORT(single, customer, opened), LEFT.customer = RIGHT.customer, combine(LEFT, RIGHT))`,
    sql: 'SELECT customer, min(placed), max(placed), sum(price) FROM orders GROUP BY 1 ORDER BY 1',
  },
  balances: {
    title: 'ITERATE within GROUP',
    ecl: `entries := TABLE(orders, {customer, placed, id, quantity, UNSIGNED4 running := 0});
      running := ITERATE(GROUP(SORT(entries, customer, placed, id), customer),
        TRANSFORM(RECORDOF(entries), SELF.running := LEFT.running + RIGHT.quantity, SELF := RIGHT));
      TABLE(UNGROUP(running)(running > 50), {COUNT(GROUP), SUM(GROUP, running)})`,
    sql: `SELECT count(*), sum(running) FROM (SELECT sum(quantity) OVER
      (PARTITION BY customer ORDER BY placed, id ROWS UNBOUNDED PRECEDING) AS running FROM orders) WHERE running > 50`,
  },
  members: {
    title: 'IN SET, with an aggregate in the filter',
    ecl: `lavish := SET(orders(price > 995), customer);
      COUNT(orders(customer IN lavish, quantity > AVE(orders, quantity)))`,
    sql: `SELECT count(*) FROM orders WHERE customer IN (SELECT customer FROM orders WHERE price > 995)
      AND quantity > (SELECT avg(quantity) FROM orders)`,
  },
  cleaning: {
    title: 'cleaning names with Std.Str',
    ecl: `clean(STRING text) := Std.Str.ToUpperCase(Std.Str.CleanSpaces(Std.Str.FilterOut(text, '.,')));
      cleaned := PROJECT(orders, TRANSFORM(Order, SELF.name := clean(LEFT.name), SELF := LEFT));
      TOPN(TABLE(cleaned, {name, n := COUNT(GROUP)}, name), 20, -n, name)`,
    sql: `SELECT upper(trim(regexp_replace(replace(replace(name, '.', ''), ',', ''), ' +', ' ', 'g'))), count(*)
      FROM orders GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT 20`,
  },
  latest: {
    title: 'DISTRIBUTE, then a LOCAL SORT and DEDUP',
    ecl: `spread := DISTRIBUTE(orders, HASH32(customer));
      latest := DEDUP(SORT(spread, customer, -placed, -id, LOCAL), customer, LOCAL);
      SORT(TABLE(latest, {city, n := COUNT(GROUP), total := SUM(GROUP, price)}, city), city)`,
    sql: `SELECT city, count(*), sum(price) FROM (SELECT city, price FROM orders
      QUALIFY row_number() OVER (PARTITION BY customer ORDER BY placed DESC, id DESC) = 1) GROUP BY 1 ORDER BY 1`,
  },
  unit_prices: {
    title: 'division of decimals',
    ecl: `priced := TABLE(orders, {city, DECIMAL9_2 each := price / quantity});
      SORT(TABLE(priced, {city, total := SUM(GROUP, each), least := MIN(GROUP, each)}, city), city)`,
    sql: `SELECT city, sum(cents) / 100, min(cents) / 100
      FROM (SELECT city, ((price * 200)::BIGINT + quantity) // (2 * quantity) AS cents FROM orders) GROUP BY 1 ORDER BY 1`,
  },
  lapsed: {
    title: 'a LEFT ONLY JOIN',
    ecl: `recent := DEDUP(orders(placed >= 20241001), customer, ALL);
      lapsed := JOIN(orders, recent, LEFT.customer = RIGHT.customer, TRANSFORM(LEFT), LEFT ONLY, LOOKUP);
      TABLE(lapsed, {COUNT(GROUP), SUM(GROUP, price)})`,
    sql: 'SELECT count(*), sum(price) FROM orders ANTI JOIN (FROM orders WHERE placed >= 20241001) USING (customer)',
  },
};
