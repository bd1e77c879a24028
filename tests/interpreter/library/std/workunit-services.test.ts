import { failure, lines } from '../../../support/ecl.js';

const IMPORTS = 'IMPORT Std, lib_workunitservices;';

test('WorkunitMessages lists what this workunit has reported', () => {
  const code = `${IMPORTS} SEQUENTIAL(Std.System.Log.AddWorkunitWarning('careful', 7),
    OUTPUT(WorkunitServices.WorkunitMessages(WORKUNIT), {severity, code, STRING who := TRIM(source), message}));`;
  expect(lines(code)).toEqual(['1 7 user careful']);
  expect(failure(`${IMPORTS} WorkunitServices.WorkunitMessages('W1')`).message).toMatch(/Only the running workunit/);
});
