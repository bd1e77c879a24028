import { withKernel } from '../../../../kernel/client.js';
import { workingFolder } from './folder.js';

const { file } = workingFolder();

test('a crash in native code costs one cell, and what the code prints is shown', () =>
  withKernel({ env: { ECL_CACHE: file('cache') } }, async (client) => {
    await client.execute(`INTEGER f(BOOLEAN crashes) := BEGINC++
      if (crashes) *(volatile int *)0 = 1;
      return printf("still here\\n");
    ENDC++;`);
    expect((await client.execute('f(TRUE)')).reply).toMatchObject({ status: 'error', ename: 'EvaluatorDied' });
    expect(await client.execute('f(FALSE)')).toMatchObject({ values: ['11'], streams: 'still here\n' });
  }));
