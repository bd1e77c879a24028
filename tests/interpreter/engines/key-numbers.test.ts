import fc from 'fast-check';
import { KeyNumbers, UNSEEN } from '../../../interpreter/engines/javascript/operators/key-numbers.js';
import { BOOLEAN, INTEGER, REAL, STRING } from '../../../interpreter/language/types/type.js';
import { fieldsKeyer } from '../../../interpreter/language/values/compare.js';

const TYPES = [INTEGER, REAL, STRING, BOOLEAN];
const row = fc.tuple(
  fc.constantFrom(0, 1, -1, 2 ** 40, 2n ** 60n, 2n ** 60n + 1n),
  fc.constantFrom(0, -0, 0.5, -0.5, NaN, Infinity),
  fc.constantFrom('', ' ', 'a', 'a ', 'b'),
  fc.boolean(),
);

test('keys are numbered as a Map of their texts would number them', () => {
  const rows = fc.array(row, { maxLength: 200, size: 'max' });
  const agrees = fc.property(rows, rows, (added, sought) => {
    const numbers = new KeyNumbers(TYPES.map((type, index) => ({ type, value: (each) => each[index] })));
    const keyOf = fieldsKeyer(TYPES);
    const texts = [...new Set(added.map(keyOf))];
    expect(added.map((each) => numbers.add(each))).toEqual(added.map((each) => texts.indexOf(keyOf(each))));
    const expected = sought.map((each) => (texts.includes(keyOf(each)) ? texts.indexOf(keyOf(each)) : UNSEEN));
    expect(sought.map((each) => numbers.find(each))).toEqual(expected);
  });
  fc.assert(agrees, { seed: 1, numRuns: 30 });
});
