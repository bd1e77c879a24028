/** The fields of a profile. One list gives both the layout and the values, so only what is asked for is computed. */
import { platformName } from '../../../compiler/expand/platform-types.js';
import {
  BOOLEAN,
  datasetType,
  decimalType,
  integerType,
  REAL,
  recordType,
  STRING,
  UNSIGNED4,
  UTF8,
  type DatasetType,
  type Type,
} from '../../../language/types/type.js';
import { converter } from '../../../language/values/cast.js';
import { resize } from '../../../language/values/text.js';
import type { Row, Value } from '../../../language/values/value.js';
import { lengthRange, type BestType } from './best-type.js';
import type { Distribution } from './distribution.js';
import { commonestFirst, modesOf, type Frequency } from './frequencies.js';
import type { Entry } from './tally.js';

/** What is known of one column. The functions do their work when they are first called. */
export interface Findings {
  readonly attribute: string;
  readonly type: Type;
  readonly rowCount: number;
  readonly entries: readonly Entry[];
  readonly breakdownLimit: number;
  readonly best: () => BestType;
  readonly values: () => readonly Frequency[];
  readonly patterns: () => Readonly<Record<'popular' | 'rare', readonly Frequency[]>>;
  readonly numbers: () => Distribution;
  readonly correlations: () => readonly Row[];
}

export interface Measure {
  readonly name: string;
  readonly type: Type;
  /** It is reported if any of these features is asked for, or if there are none. */
  readonly features: readonly string[];
  readonly of: (findings: Findings) => Value;
}

export function rowsOfFields(fields: Readonly<Record<string, Type>>): DatasetType {
  return datasetType(recordType(Object.entries(fields).map(([name, type]) => ({ name, type }))));
}

export const CORRELATION = decimalType(7, 6);
const COUNT = integerType(6, false);
const RATE = decimalType(9, 6);
const STATISTIC = decimalType(32, 4);
const VALUES = rowsOfFields({ value: UTF8, rec_count: COUNT });
const PATTERNS = rowsOfFields({ data_pattern: STRING, rec_count: COUNT, example: UTF8 });
const NUMERIC_FEATURES = ['min_max', 'mean', 'std_dev', 'quartiles', 'correlations'];

const [toRate, toStatistic] = [converter(REAL, RATE), converter(REAL, STATISTIC)];
const fillCount = (entries: readonly Entry[]): number => entries.reduce((sum, { count }) => sum + count, 0);
const valueRow = ({ text, count }: Frequency): Row => [text, count];
const patternRow = ({ key, count, text }: Frequency): Row => [key, count, resize(text, key.length, UTF8)];

function measure(name: string, type: Type, features: readonly string[], of: Measure['of']): Measure {
  return { name, type, features, of };
}

function statistic(name: string, feature: string, figure: keyof Distribution): Measure {
  return measure(`numeric_${name}`, STATISTIC, [feature], ({ numbers }) => toStatistic(numbers()[figure]));
}

function averageLength({ entries }: Findings): number {
  const total = entries.reduce((sum, { length, count }) => sum + length * count, 0);
  return total && Math.floor(total / fillCount(entries));
}

const MEASURES: readonly Measure[] = [
  measure('attribute', STRING, [], ({ attribute }) => attribute),
  measure('given_attribute_type', STRING, [], ({ type }) => platformName(type)),
  measure('best_attribute_type', STRING, ['best_ecl_types'], ({ best }) => best().name),
  measure('rec_count', COUNT, [], ({ rowCount }) => rowCount),
  measure('fill_count', COUNT, ['fill_rate'], ({ entries }) => fillCount(entries)),
  measure('fill_rate', RATE, ['fill_rate'], ({ entries, rowCount }) =>
    toRate(rowCount && (fillCount(entries) / rowCount) * 100),
  ),
  measure('cardinality', COUNT, ['cardinality', 'cardinality_breakdown'], ({ values }) => values().length),
  measure('cardinality_breakdown', VALUES, ['cardinality_breakdown'], ({ values, breakdownLimit }) =>
    values().length <= breakdownLimit ? commonestFirst(values()).map(valueRow) : [],
  ),
  measure('modes', VALUES, ['modes'], ({ values }) => modesOf(values()).map(valueRow)),
  measure('min_length', UNSIGNED4, ['lengths'], ({ entries }) => lengthRange(entries).shortest),
  measure('max_length', UNSIGNED4, ['lengths'], ({ entries }) => lengthRange(entries).longest),
  measure('ave_length', UNSIGNED4, ['lengths'], averageLength),
  measure('popular_patterns', PATTERNS, ['patterns'], ({ patterns }) => patterns().popular.map(patternRow)),
  measure('rare_patterns', PATTERNS, ['patterns'], ({ patterns }) => patterns().rare.map(patternRow)),
  measure('is_numeric', BOOLEAN, NUMERIC_FEATURES, ({ best }) => best().isNumeric),
  statistic('min', 'min_max', 'least'),
  statistic('max', 'min_max', 'greatest'),
  statistic('mean', 'mean', 'mean'),
  statistic('std_dev', 'std_dev', 'deviation'),
  statistic('lower_quartile', 'quartiles', 'lowerQuartile'),
  statistic('median', 'quartiles', 'median'),
  statistic('upper_quartile', 'quartiles', 'upperQuartile'),
  measure('correlations', rowsOfFields({ attribute: STRING, corr: CORRELATION }), ['correlations'], (findings) =>
    findings.correlations(),
  ),
];

export function measuresFor(wanted: readonly string[]): Measure[] {
  return MEASURES.filter(({ features }) => features.length === 0 || features.some((each) => wanted.includes(each)));
}
