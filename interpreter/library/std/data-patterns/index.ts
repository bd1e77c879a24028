import { ungrouped } from '../../../compiler/check/binding/groups.js';
import { call } from '../../../ir/build.js';
import { fail } from '../../../language/diagnostics/diagnostic.js';
import { didYouMean } from '../../../language/diagnostics/suggest.js';
import { fieldIndex, STRING, type RecordType } from '../../../language/types/type.js';
import type { GenericCall, GenericFunction } from '../generic.js';
import type { LibraryModule } from '../library.js';
import { BENFORD_ROWS, benfordRows } from './benford.js';
import { bestRecordRows } from './best-record.js';
import { profileRows } from './profile.js';
import { measuresFor, rowsOfFields } from './report.js';

const USUAL_FEATURES =
  'fill_rate,best_ecl_types,cardinality,cardinality_breakdown,modes,lengths,patterns,min_max,mean,std_dev,quartiles';
const LONGEST_BREAKDOWN = 1000;
const SAMPLE = "IMPORT Std;\nds := DATASET([{'12'}, {'170'}, {''}], {STRING n});\n";

const profile: GenericFunction = {
  signature:
    "Profile(DATASET inFile, STRING fieldListStr = '', INTEGER maxPatterns = 100, INTEGER maxPatternLen = 100, " +
    `STRING features = '${USUAL_FEATURES}', INTEGER sampleSize = 100, INTEGER lcbLimit = 64, BOOLEAN allowZero = FALSE)`,
  help: 'A row for each field: how often it is filled, its common values and patterns, its statistics and its best type.',
  example: `${SAMPLE}Std.DataPatterns.Profile(ds)[1].fill_count; // 2`,
  build(args) {
    const input = ungrouped(args.dataset('inFile'));
    const { record } = input.type;
    const fields = listed(args, 'fieldListStr');
    for (const name of fields) indexOf(name.replace(/\..*/, ''), record, args);
    const number = (name: string): number => Number(args.constant(name));
    const [maxPatterns, breakdownLimit] = [number('maxPatterns'), Math.min(number('lcbLimit'), LONGEST_BREAKDOWN)];
    const isRuledOut = (feature: string): boolean =>
      (feature === 'patterns' && maxPatterns <= 0) || (feature === 'cardinality_breakdown' && breakdownLimit <= 0);
    const features = listed(args, 'features').filter((feature) => !isRuledOut(feature));
    const type = rowsOfFields(Object.fromEntries(measuresFor(features).map((each) => [each.name, each.type])));
    return call(profileRows, type, input, record, {
      fields,
      features,
      maxPatterns,
      maxPatternLen: Math.max(number('maxPatternLen'), 0),
      breakdownLimit,
      sampleSize: args.value('sampleSize'),
      allowZero: args.value('allowZero'),
    });
  },
};

const bestRecordStructure: GenericFunction = {
  signature:
    'BestRecordStructure(DATASET inFile, INTEGER sampling = 100, BOOLEAN emitTransform = FALSE, BOOLEAN textOutput = FALSE)',
  help: 'The lines of a RECORD with the smallest types that hold the data, and perhaps of a TRANSFORM that leads to it.',
  example: `${SAMPLE}Std.DataPatterns.BestRecordStructure(ds)[2].s; // '    UNSIGNED2 n;'`,
  build(args) {
    const input = ungrouped(args.dataset('inFile'));
    const textOutput = args.constant('textOutput') as boolean;
    const options = { sampling: args.value('sampling'), emitTransform: args.value('emitTransform'), textOutput };
    const type = rowsOfFields({ [textOutput ? 'result__html' : 's']: STRING });
    return call(bestRecordRows, type, input, input.type.record, options);
  },
};

const benford: GenericFunction = {
  signature: "Benford(DATASET inFile, STRING fieldListStr = '', INTEGER digit = 1, INTEGER sampleSize = 100)",
  help: "The share of each digit at one place of each field's numbers, under a row with the shares of Benford's law.",
  example: `${SAMPLE}Std.DataPatterns.Benford(ds)[2].one = 100; // TRUE`,
  build(args) {
    const input = ungrouped(args.dataset('inFile'));
    const { record } = input.type;
    const named = listed(args, 'fieldListStr').map((name) => indexOf(name, record, args));
    const fields = named.length > 0 ? named : [...record.fields.keys()];
    const options = { fields, digit: args.value('digit'), sampleSize: args.value('sampleSize') };
    return call(benfordRows, BENFORD_ROWS, input, record, options);
  },
};

export const dataPatterns: LibraryModule = {
  path: 'Std.DataPatterns',
  generics: [profile, bestRecordStructure, benford],
};

/** The names in an argument such as `'name, home.town'`, in lower case. */
function listed(args: GenericCall, parameter: string): string[] {
  return (args.constant(parameter) as string).toLowerCase().match(/[^\s,]+/g) ?? [];
}

function indexOf(name: string, record: RecordType, { span }: GenericCall): number {
  const names = record.fields.map((field) => field.name);
  return (
    fieldIndex(record, name) ??
    fail('unknown-field', `fieldListStr names ${name}, which is not a top-level field of the dataset.`, span, {
      hint: didYouMean(name, names),
    })
  );
}
