import { readFileSync } from 'node:fs';
import { templateDirectives } from '../../../../interpreter/compiler/expand/directives.js';
import { value } from '../../../support/ecl.js';

const manual = readFileSync('docs/macros.md', 'utf8');

test("the manual's example runs", () => {
  expect(value(/```ecl\n([^`]*)```/.exec(manual)[1])).toEqual([{ n: 2, units: 3, price: 7.5 }]);
});

test('the manual has every directive', () => {
  const missing = templateDirectives.filter(({ name }) => !manual.includes(name));
  expect(missing.map(({ name }) => name)).toEqual([]);
});
