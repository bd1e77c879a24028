import { Session } from '../../../../interpreter/index.js';
import { failure, run, value } from '../../../support/ecl.js';
import { evaluate, refusal } from './support.js';

describe('importing', () => {
  test('a plugin brings its members with it, which a definition can replace', () => {
    expect(value("IMPORT lib_stringlib; StringLib.StringReverse('ab')")).toBe('ba');
    expect(value('IMPORT lib_stringlib; StringLib := 1; StringLib')).toBe(1);
    expect(failure('IMPORT Std; Str.Reverse').message).toBe('Str is not defined.');
  });

  test('a module inside another can be imported by itself', () => {
    expect(value("IMPORT Std.Date.TimeZone; TimeZone.ToLocalTime(0, 'CET')")).toBe(10000);
  });

  test('functions that only the library calls are hidden', () => {
    expect(refusal('Math.RealNaN()').code).toBe('unknown-member');
  });

  test.each([
    ['System.Workunit.WorkunitTimings(WORKUNIT)', 'Std.System.Workunit.WorkunitTimings', 'WorkunitTimings'],
    ["Metaphone3.Primary('x')", 'Std.Metaphone3.Primary', 'Primary'],
    ['IMPORT Std.System.Store; 1', 'Std.System.Store', 'Store'],
  ])('%s is refused by name and place', (code, name, at) => {
    expect(refusal(code)).toMatchObject({ code: 'unsupported', message: `${name} is not supported.`, at });
  });

  test('a member written in ECL has help and an example', () => {
    const code = 'IMPORT Std; Std.Math.FMod';
    expect(new Session().inspect(code, code.length)).toMatchObject({
      text: expect.stringMatching(/^The remainder .* gives\.$/),
      example: 'Std.Math.FMod(-7.5, 2) // -1.5',
    });
  });

  test('a bundle inherits from BundleBase', () => {
    const bundle = "IMPORT Std; b := MODULE(Std.BundleBase) EXPORT Name := 'Mine'; END;";
    expect(run(`${bundle} b.Name; b.Version; COUNT(b.Properties);`)).toEqual(['Mine', '1.0.0', 0]);
  });
});

describe('the workunit', () => {
  test('messages are shown, and even an error stops nothing', () => {
    const { status, results, diagnostics } = new Session().execute(
      "IMPORT Std.System.Log; Log.DbgLog('a'); Log.AddWorkunitWarning('b', 7); Log.AddWorkunitError('c'); 1;",
    );
    expect([status, results.length]).toEqual(['completed', 1]);
    expect(diagnostics).toMatchObject([
      { severity: 'info', message: 'a' },
      { severity: 'warning', message: 'b', number: 7 },
      { severity: 'error', message: 'c' },
    ]);
  });

  test('the job has the name that #WORKUNIT gives it', () => {
    expect(value("IMPORT Std; #WORKUNIT('name', 'Census'); Std.System.Job.Name();")).toBe('Census');
  });

  test('unique values differ from row to row', () => {
    const make = 'SELF.n := System.Util.GetUniqueInteger(), SELF.id := System.Log.GenerateGloballyUniqueId()';
    const rows = evaluate(`DATASET(5, TRANSFORM({UNSIGNED n, STRING id}, ${make}))`);
    expect(new Set(rows.flatMap(Object.values)).size).toBe(10);
  });

  test('a remainder by zero is treated as a division by zero is', () => {
    const remainder = (choice) => `IMPORT Std; #OPTION('divideByZero', '${choice}'); Std.Math.FMod(1, 0);`;
    expect([value(remainder('zero')), value(remainder('nan'))]).toEqual([0, NaN]);
    expect(failure(remainder('fail')).message).toBe('Division by zero');
  });
});

describe('encryption', () => {
  const aes = (key) => `Crypto.SymmetricEncryption('aes-128-cbc', '${key}')`;
  const KEY = 'sixteen letters!';

  test.each(['', 'short', 'exactly 16 bytes'])("gives back '%s'", (text) => {
    expect(evaluate(`(STRING)${aes(KEY)}.Decrypt(${aes(KEY)}.Encrypt(D'${text}'))`)).toBe(text);
  });

  test.each([
    [`${aes('short')}.Encrypt(D'x')`, /^Invalid Key Length 5 .* try 16$/],
    [`${aes(KEY)}.Decrypt(D'x')`, /did not come from Encrypt/],
    ["Crypto.Hashing('MD5').Hash(D'x')", /^Unsupported hash algorithm 'MD5'/],
    ["OpenSSL.Digest.Hash(D'x', 'none')", /^Could not hash with 'none'/],
    ["OpenSSL.Ciphers.Decrypt(D'x', 'aes-128-cbc', D'key')", /^Could not decrypt/],
    ["OpenSSL.PublicKey.Sign(D'x', D'', 'not a key')", /^Could not sign/],
  ])('%s fails', (expression, message) => {
    expect(refusal(expression)).toMatchObject({ code: 'runtime', message: expect.stringMatching(message) });
  });
});
