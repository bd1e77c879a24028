import { readFileSync } from 'node:fs';
import { services } from '../../../../../interpreter/library/builtins/index.js';
import { run } from '../../../../support/ecl.js';

const read = (page) => readFileSync(`docs/${page}.md`, 'utf8');

test.each([
  ['workflow', [[{ n: 1 }, { n: 4 }, { n: 9 }], 'done']],
  ['parsing', [[{ n: 321, second: '20' }]]],
])('the example of %s runs', (page, expected) => {
  expect(run(/```ecl\n([^`]*)```/.exec(read(page))[1])).toEqual(expected);
});

test('the manual has every service', () => {
  const missing = services.filter(({ name }) => !read('workflow').includes(`\`${name.replace('LL', 'L')}`));
  expect(missing.map(({ name }) => name)).toEqual([]);
});
