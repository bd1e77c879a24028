import { PEOPLE, PETS } from './examples.js';
import type { Term } from './term.js';

export const options: readonly Term[] = [
  {
    name: 'GROUP',
    kind: 'option',
    of: ['COUNT', 'SUM', 'AVE', 'MIN', 'MAX', 'EXISTS', 'VARIANCE', 'COVARIANCE', 'CORRELATION'],
    signatures: ['COUNT(GROUP)', 'SUM(GROUP, value)'],
    help: 'In the layout of a TABLE, stands for the rows that share the present keys.',
    example: `${PEOPLE}
TABLE(people, {age, n := COUNT(GROUP)}, age);`,
  },
  {
    name: 'WHOLE RECORD',
    also: ['RECORD'],
    kind: 'option',
    of: ['SORT', 'SORTED', 'DEDUP', 'ROLLUP', 'GROUP', 'TOPN', 'MERGE'],
    signatures: ['SORT(dataset, [WHOLE] RECORD)'],
    help: 'Stands for all the fields of the dataset, in their order.',
    example: `${PETS}
DEDUP(SORT(pets + pets, WHOLE RECORD), RECORD);`,
  },
  {
    name: 'EXCEPT',
    kind: 'option',
    of: ['SORT', 'SORTED', 'DEDUP', 'ROLLUP', 'GROUP'],
    signatures: ['DEDUP(dataset, RECORD, EXCEPT field, ...)'],
    help: 'Leaves a field out of the keys, which are otherwise all the fields.',
    example: `${PETS}
DEDUP(pets, RECORD, EXCEPT kind);`,
  },
  {
    name: 'KEEP',
    kind: 'option',
    of: ['DEDUP', 'TRACE'],
    signatures: ['DEDUP(dataset, key, KEEP count)', 'TRACE(dataset, KEEP(count))'],
    help: 'How many rows of each run of duplicates DEDUP keeps, in place of one, or how many rows TRACE shows.',
    example: 'DEDUP(DATASET([1, 1, 1, 2], {INTEGER n}), n, KEEP 2);',
  },
  {
    name: 'ALL',
    also: ['HASH'],
    kind: 'option',
    of: ['DEDUP', 'GROUP'],
    signatures: ['DEDUP(dataset, key, ALL | HASH)', 'GROUP(dataset, key, ALL)'],
    help:
      'Finds equal keys wherever they are, and not only in neighbouring rows, so that the dataset need not be ' +
      'sorted.',
    example: `${PEOPLE}
DEDUP(people, age, ALL);`,
  },
  {
    name: 'RIGHT',
    also: ['LEFT'],
    kind: 'option',
    of: ['DEDUP'],
    signatures: ['DEDUP(dataset, key, LEFT | RIGHT)'],
    help: 'Which of two duplicates stays: the earlier, as by default, or with RIGHT the later.',
    example: `${PETS}
DEDUP(pets, id, RIGHT);`,
  },
  {
    name: 'BEST',
    kind: 'option',
    of: ['DEDUP', 'TOPN'],
    signatures: ['DEDUP(dataset, key, BEST([-]field, ...))', 'TOPN(dataset, count, key, BEST(value, ...))'],
    help:
      'Has DEDUP keep the duplicate that would sort first by these fields. It tells TOPN the best keys that there ' +
      'can be, so that it may stop early.',
    example: `${PETS}
DEDUP(pets, id, BEST(-kind));`,
  },
  {
    name: 'DEDUP',
    kind: 'option',
    of: ['MERGE', 'MERGEJOIN', 'QUANTILE', 'BUILD', 'BUILDINDEX'],
    signatures: ['MERGE(dataset, ..., SORTED(key, ...), DEDUP)'],
    help: 'Keeps one row of those that have the same keys.',
    example: `${PETS}
byId := SORT(pets, id);
MERGE(byId, byId, SORTED(id), DEDUP);`,
  },
  {
    name: 'SORTED',
    kind: 'option',
    of: ['MERGE', 'MERGEJOIN', 'JOIN', 'BUILD', 'BUILDINDEX'],
    signatures: ['MERGE(dataset, ..., SORTED([-]key, ...))', 'BUILD(index, SORTED)'],
    help: 'States the order that the rows are in already, and that the result keeps.',
    example: `${PETS}
byId := SORT(pets, id);
MERGE(byId, byId, SORTED(id));`,
  },
  {
    name: 'SKIP',
    also: ['FAIL'],
    kind: 'option',
    of: ['LIMIT', 'CATCH', 'ONFAIL', 'ASSERT'],
    signatures: [
      'LIMIT(dataset, count, SKIP | FAIL([code,] message))',
      'CATCH(dataset, SKIP | FAIL([code,] message))',
      'ASSERT(condition, message, FAIL)',
    ],
    help:
      'What follows when a limit is passed or something fails: with SKIP there are no rows, and with FAIL the ' +
      'workunit ends.',
    example: `${PETS}
COUNT(LIMIT(pets, 2, SKIP));`,
  },
  {
    name: 'KEYED',
    also: ['COUNT'],
    kind: 'option',
    of: ['LIMIT', 'TABLE', 'PROJECT', 'AGGREGATE', 'COUNT', 'SUM', 'MIN', 'MAX', 'AVE', 'EXISTS'],
    signatures: ['LIMIT(index, count, KEYED [, COUNT])', 'operator(index, ..., KEYED)'],
    help:
      'Has the platform do the work as it reads an index. A LIMIT then applies to the rows that the keyed filters ' +
      'find, and with COUNT they are counted before any is read.',
    example: `${PEOPLE}
byAge := INDEX(people, {age, id}, {name}, '~help_by_age');
SEQUENTIAL(BUILD(byAge, OVERWRITE), OUTPUT(LIMIT(byAge(KEYED(age = 34)), 10, KEYED)));`,
  },
  {
    name: 'GROUPED',
    kind: 'option',
    of: ['CHOOSEN', 'TABLE'],
    signatures: ['CHOOSEN(grouped, count, GROUPED)', 'GROUPED DATASET(layout) parameter'],
    help:
      'Has an operator work on each group apart. Before the type of a parameter, it asks for a dataset that is ' +
      'grouped.',
    example: `${PETS}
CHOOSEN(GROUP(pets, id), 1, GROUPED);`,
  },
  {
    name: 'JOINED',
    kind: 'option',
    of: ['SORT'],
    signatures: ['SORT(dataset, key, JOINED(sorted))'],
    help:
      "Divides the rows among a cluster's nodes as another sorted dataset is divided, so that the two can be " +
      'joined locally.',
    example: `${PEOPLE}
${PETS}
owners := SORTED(DATASET('~help_people', RECORDOF(people), THOR), id);
SEQUENTIAL(OUTPUT(people, , '~help_people', OVERWRITE), OUTPUT(SORT(pets, id, JOINED(owners))));`,
  },
  {
    name: 'UNSORTED',
    also: ['SORTED'],
    kind: 'option',
    of: ['TABLE', 'GROUP', 'AGGREGATE'],
    signatures: ['TABLE(dataset, layout, key, UNSORTED | SORTED)'],
    help:
      'UNSORTED says that the order of the groups does not matter, which can spare the platform a sort. SORTED ' +
      'says that the rows are in the order of the keys already.',
    example: `${PETS}
TABLE(pets, {id, n := COUNT(GROUP)}, id, UNSORTED);`,
  },
  {
    name: 'MERGE',
    kind: 'option',
    of: ['TABLE', 'AGGREGATE'],
    signatures: ['TABLE(dataset, layout, key, MERGE)'],
    help:
      'Has each node of a cluster sum up its own rows before the results are put together, which suits keys with ' +
      'many rows each.',
    example: `${PEOPLE}
TABLE(people, {age, n := COUNT(GROUP)}, age, MERGE);`,
  },
  {
    name: 'GROUPBY',
    kind: 'option',
    of: ['COGROUP'],
    signatures: ['COGROUP(dataset, ..., GROUPBY(key, ...))'],
    help: 'The keys by which the rows of all the datasets are put into groups.',
    example: `${PETS}
COGROUP(pets, pets, GROUPBY(id));`,
  },
  {
    name: 'EXCLUSIVE',
    also: ['LAST', 'ENTH'],
    kind: 'option',
    of: ['CHOOSESETS'],
    signatures: ['CHOOSESETS(dataset, condition => count, ..., EXCLUSIVE | LAST | ENTH)'],
    help:
      'With EXCLUSIVE, a row can count only towards the first condition that it meets. LAST takes the last rows ' +
      'that meet each, and ENTH takes them evenly from all.',
    example: `${PEOPLE}
CHOOSESETS(people, age > 30 => 1, age > 20 => 1, EXCLUSIVE);`,
  },
  {
    name: 'FIRST',
    also: ['LAST', 'SCORE'],
    kind: 'option',
    of: ['QUANTILE'],
    signatures: ['QUANTILE(dataset, parts, {key, ...} [, FIRST] [, LAST] [, SCORE(weight)])'],
    help:
      'FIRST and LAST add the least and the greatest row to those that divide the parts. SCORE gives each row a ' +
      'weight, in place of one.',
    example: 'QUANTILE(DATASET([1, 2, 3, 4, 5], {INTEGER n}), 2, {n}, FIRST, LAST);',
  },
  {
    name: 'DESCEND',
    also: ['DESC'],
    kind: 'option',
    of: ['RANK', 'RANKED'],
    signatures: ['RANK(position, set, DESCEND)'],
    help: 'Ranks from the greatest member down. To SORT in that order, put a minus sign before the key.',
    example: 'RANK(2, [30, 10, 20], DESCEND);',
  },
  {
    name: 'NOCASE',
    kind: 'option',
    of: ['REGEXFIND', 'REGEXFINDSET', 'REGEXREPLACE', 'REGEXEXTRACT', 'PARSE'],
    signatures: ['REGEXFIND(pattern, text, NOCASE)', 'NOCASE(pattern)'],
    help:
      'Matches capitals and small letters alike. In a pattern of PARSE it applies to that part alone, and CASE ' +
      'does the opposite.',
    example: "REGEXFIND('^ecl', 'ECL kernel', NOCASE);",
  },
  {
    name: 'WHITESPACE',
    also: ['LEFT', 'RIGHT', 'ALL'],
    kind: 'option',
    of: ['TRIM'],
    signatures: ['TRIM(text [, LEFT] [, RIGHT] [, ALL] [, WHITESPACE])'],
    help:
      'Which blanks go: those at the start, those at the end, as by default, or all of them. With WHITESPACE, ' +
      'tabs and line breaks count as blanks.',
    example: `TRIM('\\t tea ', LEFT, RIGHT, WHITESPACE) + '!';`,
  },
  {
    name: 'ONFAIL',
    kind: 'option',
    of: ['CATCH', 'LIMIT', 'JOIN', 'DENORMALIZE', 'FROMXML', 'FROMJSON', 'SOAPCALL', 'HTTPCALL'],
    signatures: ['ONFAIL(transform)'],
    help: 'Gives a row in place of a failure. Its transform can read FAILCODE and FAILMESSAGE.',
    example: `${PETS}
LIMIT(pets, 2, ONFAIL(TRANSFORM(RECORDOF(pets), SELF.kind := 'too many', SELF := [])));`,
  },
  {
    name: 'BEFORE',
    also: ['AFTER', 'SUCCESS', 'FAILURE', 'PARALLEL'],
    kind: 'option',
    of: ['APPLY', 'WHEN'],
    signatures: [
      'APPLY(dataset, action [, BEFORE(action)] [, AFTER(action)])',
      'WHEN(trigger, action, BEFORE | SUCCESS | FAILURE | PARALLEL)',
    ],
    help: 'When an action runs: ahead of the rows, once they are done, if they fail, or alongside them.',
    example: `${PETS}
WHEN(pets, OUTPUT('Reading the pets'), BEFORE);`,
  },
  {
    name: 'CONST',
    kind: 'option',
    of: ['ASSERT'],
    signatures: ['ASSERT(condition [, message], CONST)'],
    help: 'Tests the condition while the program compiles. It must be a constant.',
    example: `size := 3;
ASSERT(size > 0, 'The size must be positive', CONST);
OUTPUT('checked');`,
  },
  {
    name: 'INTERNAL',
    kind: 'option',
    of: ['LIBRARY'],
    signatures: ['LIBRARY(INTERNAL(implementation), interface(argument, ...))'],
    help: 'Says that a query library is defined in this program, and has not been published apart from it.',
    example: `Doubling(INTEGER n) := INTERFACE
  EXPORT INTEGER twice;
END;
Doubler(INTEGER n) := MODULE, LIBRARY(Doubling)
  EXPORT INTEGER twice := 2 * n;
END;
LIBRARY(INTERNAL(Doubler), Doubling(21)).twice;`,
  },
  {
    name: 'ECLAGENT',
    kind: 'option',
    of: ['EVALUATE'],
    signatures: ['EVALUATE(ECLAGENT, dataset | action)'],
    help:
      'Has the platform do the work in the process that steers the workunit, and not on the cluster. Here it has ' +
      'no effect. Release 9.2 of the platform lacks it.',
    example: `${PEOPLE}
EVALUATE(ECLAGENT, people(age > 30));`,
  },
  {
    name: 'FORMAT',
    kind: 'option',
    of: ['STORED'],
    signatures: ["STORED('name', FORMAT(setting, ...))"],
    help:
      'How the form of a published query shows an input: its SEQUENCE, FIELDWIDTH, FIELDHEIGHT and the like. Here ' +
      'it has no effect.',
    example: `town := 'Leeds' : STORED('town', FORMAT(FIELDWIDTH(20)));
town;`,
  },
  {
    name: 'FIELDS',
    also: ['HELP', 'DESCRIPTION'],
    kind: 'option',
    of: ['#WEBSERVICE'],
    signatures: ["#WEBSERVICE([FIELDS('name', ...)] [, HELP('text')] [, DESCRIPTION('text')])"],
    help: 'The inputs that the form of a published query shows, in order, and its texts. Here they have no effect.',
    example: `#WEBSERVICE(FIELDS('town'), HELP('Give a town'), DESCRIPTION('Finds shops'));
town := 'Leeds' : STORED('town');
town;`,
  },
  {
    name: 'IGNORE',
    also: ['WARNING', 'ERROR', 'LOG'],
    kind: 'option',
    of: ['#ONWARNING', 'ONWARNING'],
    signatures: ['#ONWARNING(number, IGNORE | LOG | WARNING | ERROR | FAIL)'],
    help:
      'What becomes of the warnings of one number: they are dropped, made notes, left as they are, or made ' +
      'errors.',
    example: `#ONWARNING(1048, IGNORE);
OUTPUT('quiet');`,
  },
];
