import fc from 'fast-check';
import { readCsv } from '../../../../interpreter/storage/formats/csv/reader.js';
import { writeCsv } from '../../../../interpreter/storage/formats/csv/writer.js';
import { readFlat, writeFlat } from '../../../../interpreter/storage/formats/binary/flat.js';
import { writeJson } from '../../../../interpreter/storage/formats/markup/json-writer.js';
import { readJson, readXml } from '../../../../interpreter/storage/formats/markup/markup-reader.js';
import { writeXml } from '../../../../interpreter/storage/formats/markup/xml-writer.js';
import { datasetType, isText, type RecordType } from '../../../../interpreter/language/types/type.js';
import { keyer } from '../../../../interpreter/language/values/compare.js';
import { EclError } from '../../../../interpreter/language/values/error.js';
import { sizeRange } from '../../../../interpreter/language/values/layout.js';
import type { Row } from '../../../../interpreter/language/values/value.js';
import { anyRecord, anyRecordOf, anyScalarType, anyTable, chunksOf, SEEDED } from '../../../support/values.js';

type Write = (rows: Row[], record: RecordType) => Iterable<string>;
type Read = (chunks: Buffer[], record: RecordType) => Iterable<Row>;

/** Cutting a text to a fixed length can leave white space at its end, which CSV does not keep. */
const csvRecords = anyRecordOf(anyScalarType.filter((type) => !isText(type) || type.length === undefined));

const FORMATS: [string, fc.Arbitrary<RecordType>, Write, Read][] = [
  ['THOR', anyRecord(), writeFlat, readFlat],
  ['XML', anyRecord(), writeXml, readXml],
  ['JSON', anyRecord(), writeJson, readJson],
  ['CSV', csvRecords, (rows, record) => writeCsv(rows, record, { quotes: ['"'] }), readCsv],
];

describe.each(FORMATS)('%s', (_name, records, write, read) => {
  test('gives back the rows of any layout, however the file is cut into chunks', () => {
    fc.assert(
      fc.property(anyTable(records), fc.integer({ min: 1, max: 300 }), ({ record, rows }, size) => {
        // Enough copies to pass the first few kilobytes, which a reader takes in one piece.
        const many = Array.from({ length: 20 }, () => rows).flat();
        const key = keyer(datasetType(record));
        expect(key([...read(chunksOf(write(many, record), size), record)])).toBe(key(many));
      }),
      { ...SEEDED, numRuns: 100 },
    );
  });

  test('meets a damaged file with rows or an ECL error', () => {
    fc.assert(
      fc.property(anyTable(records), fc.nat(), fc.nat(5), fc.string(), ({ record, rows }, place, lost, inserted) => {
        const whole = [...write(rows, record)].join('');
        const at = place % (whole.length + 1);
        try {
          expect([...read(chunksOf([whole.slice(0, at), inserted, whole.slice(at + lost)]), record)]).toBeInstanceOf(
            Array,
          );
        } catch (error) {
          expect(error).toBeInstanceOf(EclError);
        }
      }),
      SEEDED,
    );
  });
});

test('a THOR row is no smaller and no larger than its layout allows', () => {
  fc.assert(
    fc.property(anyTable(anyRecord()), ({ record, rows }) => {
      const { min, max } = sizeRange(record);
      return rows
        .map((row) => [...writeFlat([row], record)].join('').length)
        .every((size) => min <= size && size <= max);
    }),
    SEEDED,
  );
});
