import { scalarTypeNamed, typeName } from '../../../../interpreter/language/types/names.js';
import { datasetType, integerType, setType } from '../../../../interpreter/language/types/type.js';
import { named, record } from '../../../support/values.js';

test.each(
  `BOOLEAN INTEGER3 UNSIGNED8 REAL4 DECIMAL10_2 UDECIMAL5 DECIMAL STRING STRING0 VARSTRING7 QSTRING DATA4 UNICODE_DE5
  VARUNICODE_FR_CA UTF8 UTF8_5 UTF8_DE_5 BITFIELD3 BITFIELD3_1`.split(/\s+/),
)('%s is spelled as it was read', (word) => {
  expect(typeName(named(word))).toBe(word);
});

test('a word without a size has the default one', () => {
  const names = ['INTEGER', 'UNSIGNED', 'REAL', 'SIZE_T'].map((word) => typeName(named(word)));
  expect(names).toEqual(['INTEGER8', 'UNSIGNED8', 'REAL8', 'UNSIGNED4']);
});

test.each(
  'INTEGER0 UNSIGNED9 REAL5 DECIMAL33 DECIMAL2_3 DECIMAL40_33 BITFIELD BITFIELD9_1 STRING99999999999 STRINGS'.split(
    ' ',
  ),
)('%s is no type', (word) => {
  expect(scalarTypeNamed(word)).toBeUndefined();
});

test('types of several words are named too', () => {
  const types = [setType(integerType(4, true, 'big')), record(), datasetType(record(), true)];
  expect(types.map(typeName)).toEqual(['SET OF BIG_ENDIAN INTEGER4', 'ROW', 'GROUPED DATASET']);
});
