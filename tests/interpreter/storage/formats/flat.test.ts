import { readFlat, writeFlat } from '../../../../interpreter/storage/formats/binary/flat.js';
import { transferrer } from '../../../../interpreter/storage/formats/binary/transfer.js';
import {
  datasetType,
  integerType,
  setType,
  STRING,
  type RecordType,
} from '../../../../interpreter/language/types/type.js';
import { Decimal } from '../../../../interpreter/language/values/decimal.js';
import { bytesToHex, hexToBytes } from '../../../../interpreter/language/values/text.js';
import { ALL, type Row } from '../../../../interpreter/language/values/value.js';
import { chunksOf, named, record } from '../../../support/values.js';

const firstField = { key: 'first', evaluate: (row: readonly unknown[]) => row[0] };
const children = datasetType(record('UNSIGNED1 n'));

test.each<[string, RecordType, Row, string]>([
  ['integers', record('INTEGER3 a', { name: 'b', type: integerType(2, false, 'big') }), [-2, 258], 'FEFFFF 0102'],
  ['a packed integer', record({ name: 'a', type: integerType(8, true, 'packed') }), [-300], '8257'],
  ['bitfields', record('BITFIELD3_1 a', 'BITFIELD4_1 b', 'BITFIELD2_1 c'), [5, 1, 3], '0D 03'],
  ['decimals', record('DECIMAL4_1 a', 'UDECIMAL3 b'), [Decimal.parse('-12.5'), Decimal.parse('7')], '00125D 0007'],
  ['strings', record('STRING a', 'VARSTRING2 b', 'VARSTRING c'), ['a', 'b', 'c'], '0100000061 620000 6300'],
  ['a QSTRING', record('QSTRING3 a'), ['ABC'], '8628C0'],
  ['Unicode', record('UNICODE1 a', 'UTF8 b'), ['é', 'é'], 'E900 01000000C3A9'],
  ['LENGTHSIZE', record({ name: 'a', type: STRING, lengthSize: 1 }), ['ab'], '026162'],
  ['a set', record({ name: 'a', type: setType(named('UNSIGNED2')) }), [[1, 2]], '00 04000000 0100 0200'],
  ['ALL', record({ name: 'a', type: setType(STRING) }), [ALL], '01 00000000'],
  ['a child dataset', record({ name: 'a', type: children }), [[[7]]], '01000000 07'],
  ['COUNT', record('UNSIGNED1 a', { name: 'b', type: children, storedCount: firstField }), [1, [[7]]], '01 07'],
  ['IFBLOCK', record('BOOLEAN a', { name: 'b', type: STRING, presentWhen: firstField }), [false, ''], '00'],
])('the bytes of %s', (_name, layout, row, spaced) => {
  const hex = spaced.replaceAll(' ', '');
  expect(bytesToHex([...writeFlat([row], layout)].join(''))).toBe(hex);
  expect([...readFlat(chunksOf([hexToBytes(hex)]), layout)]).toEqual([row]);
});

test('VIRTUAL fields come from the origin', () => {
  const layout = record(
    'STRING2 a',
    { name: 'at', type: named('UNSIGNED8'), virtual: 'fileposition' },
    { name: 'file', type: STRING, virtual: 'logicalfilename' },
  );
  expect([...readFlat(chunksOf(['abcd'], 3), layout, { fileName: 'x', startPosition: 10 })]).toEqual([
    ['ab', 10, 'x'],
    ['cd', 12, 'x'],
  ]);
});

test('a file that stops short is reported by name and place', () => {
  expect(() => [...readFlat(chunksOf(['abc']), record('STRING2 a'), { fileName: 'x' })]).toThrow(
    'x does not fit its record at byte 2: it ends in the middle of a row.',
  );
});

test('TRANSFER keeps the bytes, without any length', () => {
  expect(transferrer(named('UNSIGNED2'), STRING)(0x4241)).toBe('AB');
  expect(transferrer(STRING, named('UNSIGNED4'))('AB')).toBe(0x4241);
  expect(transferrer(named('DATA'), named('UTF8'))('\xc3\xa9')).toBe('é');
  expect(transferrer(named('DATA'), setType(named('UNSIGNED1')))('\x01\x02')).toEqual([1, 2]);
  expect(transferrer(named('DATA'), named('DECIMAL1'))('\xaf')).toBe(Decimal.INVALID);
});
