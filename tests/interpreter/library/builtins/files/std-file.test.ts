import fs from 'node:fs';
import path from 'node:path';
import { nativeName } from '../../../../../interpreter/compiler/check/scopes/native.js';
import { file } from '../../../../../interpreter/library/std/file/index.js';
import { failure, run, value, warnings } from '../../../../support/ecl.js';
import { PEOPLE, sessionWith, shown } from './sessions.js';

const FILES = `${PEOPLE} F := Std.File;
  OUTPUT(people[1], , 'a'); OUTPUT(people[2], , 'b'); OUTPUT(people[3], , 'c');
  ids(STRING name) := SET(DATASET(name, Person, THOR), id);`;

const inNewStore = (code, files) => shown(code, sessionWith(FILES, files).session);

test('files are renamed, copied, deleted and listed', () => {
  const code = `F.RenameLogicalFile('a', 'x::'); F.Copy('b', '', 'x::b'); F.DeleteLogicalFile('c'); F.DeleteLogicalFile('c', TRUE);
    OUTPUT(F.LogicalFileList(), {name, size, rowcount}); ids('x::b'); F.CompareFiles('x::b', 'x::a');
    SET(F.LogicalFileListFiltered('x::*', 'is:normal,size>=7,!name:*a').files, name);`;
  expect(inNewStore(code)).toEqual(['b 7 1, x::a 7 1, x::b 7 1', '2', '2', 'x::b']);
});

test('attributes are kept', () => {
  const code = `F.SetFileDescription('a', 'first'); F.SetExpireDays('a', 3);
    F.GetFileDescription('a'); F.GetExpireDays('a'); F.GetExpireDays('b'); F.VerifyFile('a', TRUE);
    F.GetLogicalFileAttribute('a', 'recordSize'); F.GetLogicalFileAttribute('a', 'constructor');`;
  expect(inNewStore(code)).toEqual(['first', '3', '-1', 'OK', '7', '']);
});

test('the ECL attribute has one line for a short record, and otherwise RECORD', () => {
  const { session } = sessionWith(FILES);
  const ecl = (layout) =>
    run(`OUTPUT(DATASET([], ${layout}), , 'e', OVERWRITE); F.GetLogicalFileAttribute('e', 'ECL');`, session)[1];
  expect(ecl('{INTEGER Id, STRING desc}')).toBe('{ integer8 id, string desc };\n');
  expect(ecl('{Person, DATASET({STRING4 pet}) pets {MAXCOUNT(3)}}')).toBe(
    'pets_layout := RECORD\n  string4 pet;\n END;\n\n' +
      'RECORD\n  unsigned1 id;\n  string5 name;\n  unsigned1 age;\n  DATASET(pets_layout) pets{maxcount(3)};\n END;\n',
  );
});

test('superfiles nest, and keep their order', () => {
  const code = `F.AddSuperFile('s', 'a'); F.AddSuperFile('s', 'b', 1); F.AddSuperFile('t', 'c'); F.AddSuperFile('t', 's');
    ids('t'); F.SuperFileContents('t'); F.SuperFileContents('t', TRUE); F.LogicalFileSuperOwners('a');
    F.ReplaceSuperFile('s', 'b', 'c'); ids('s'); F.FindSuperFileSubName('s', 'A'); F.GetSuperFileSubName('s', 1, TRUE);`;
  expect(inNewStore(code)).toEqual(['3,2,1', 'c, s', 'c, b, a', 's', '3,1', '2', '~c']);
});

test('a transaction is made whole, rolled back, or lost with a warning', () => {
  const { session } = sessionWith(`${FILES} F.AddSuperFile('s', 'a');`);
  const changes = "F.StartSuperFileTransaction(); F.AddSuperFile('s', 'b'); F.RemoveSuperFile('s', 'a', TRUE);";
  const state = "ids('s'); F.FileExists('a');";
  expect(shown(`${changes} F.FinishSuperFileTransaction(TRUE); ${state}`, session)).toEqual(['1', 'true']);
  expect(warnings(changes, session)).toEqual([expect.stringMatching(/transaction was not finished/)]);
  expect(failure(`${changes} F.AddSuperFile('s', 'z'); F.FinishSuperFileTransaction();`, session).message).toMatch(
    /~z does not/,
  );
  expect(shown(`${state} ${changes} F.FinishSuperFileTransaction(); ${state}`, session)).toEqual([
    '1',
    'true',
    '2',
    'false',
  ]);
});

test('promotion moves files down a list of superfiles', () => {
  const promote = (name) => `F.fPromoteSuperFileList(['new', 'old'], '${name}', TRUE);`;
  const code = `${promote('a')} ${promote('b')} ${promote('c')} ids('new'); ids('old'); F.FileExists('a');`;
  expect(inNewStore(code)).toEqual(['', '', 'a', '3', '2', 'false']);
});

test.each([
  ["F.DeleteLogicalFile('z');", /~z does not exist/],
  ["F.RenameLogicalFile('b', 'c');", /~c already exists/],
  ["F.DeleteLogicalFile('a');", /it is in the superfile ~s/],
  ["OUTPUT(people, , 'a', OVERWRITE);", /it is in the superfile ~s/],
  ["OUTPUT(people, , 's', OVERWRITE);", /~s is a superfile/],
  ["F.AddSuperFile('s', 'a');", /already in the superfile/],
  ["F.AddSuperFile('t', 's'); F.AddSuperFile('s', 't');", /cannot hold itself/],
  ["BUILD(people, {name}, 'i'); F.AddSuperFile('s', 'i');", /both indexes and other files/],
  ["F.ProtectLogicalFile('b'); F.DeleteLogicalFile('b');", /it is protected/],
  ["F.SprayFixed('.', 'odd.bin', 7, '', 'z');", /has 3 bytes, which is no multiple of 7/],
  ["F.DeSpray('a', '.', '../a');", /out of the landing zone/],
  ["F.RemoteDirectory('.', '..');", /out of the landing zone/],
  ["F.DfuPlusExec('x');", /Std.File.DfuPlusExec is not supported/],
])('%s is refused', (code, message) => {
  const { session } = sessionWith(`${FILES} F.AddSuperFile('s', 'a');`, { 'odd.bin': 'abc' });
  expect(failure(code, session).message).toMatch(message);
});

test('spray and despray copy bytes', () => {
  const files = {
    'in/1.csv': '1,Ann,3',
    'in/2.csv': '2,Bob,4\n',
    'wide.csv': Buffer.from('\ufeff3,Zoë,5\n', 'utf16le'),
  };
  const { session, folder } = sessionWith(FILES, files);
  const code = `F.SprayDelimited('localhost', '/in/*.csv', , , , , 'mythor', 'sprayed'); DATASET('sprayed', Person, CSV);
    F.SprayDelimited('localhost', 'wide.csv', , , , , '', 'wide', encoding := 'utf16'); DATASET('wide', {UTF8 a, UTF8 b}, CSV);
    F.DeSpray('a', 'localhost', F.GetDefaultDropZone() + '/Out/a.bin'); F.SprayFixed('.', 'Out/a.bin', 7, '', 'back'); ids('back');
    OUTPUT(F.RemoteDirectory('.', 'in'), {name, size});`;
  expect(shown(code, session)).toEqual(['1 Ann 3, 2 Bob 4', '3 Zoë', '1', '1.csv 7, 2.csv 8']);
  expect(fs.readFileSync(path.join(folder, 'Out/a.bin'), 'latin1')).toBe('\x01Grace\x55');
});

test('a superfile is copied from a foreign store with its files', () => {
  const { folder } = sessionWith(`${FILES} F.AddSuperFile('s', 'b'); F.AddSuperFile('s', 'a');`);
  const settings = JSON.stringify({ foreignStores: { far: path.join(folder, '.ecl-store') } });
  const { session } = sessionWith(PEOPLE, { 'ecl-kernel.json': settings });
  const code =
    "Std.File.Copy('s', '', 'mine', 'far', asSuperfile := TRUE); Std.File.SuperFileContents('mine'); DATASET('mine', Person, THOR);";
  expect(shown(code, session)).toEqual(['b, a', '2 Ada 36, 1 Grace 85']);
});

test('relationships are recorded, and go with their files', () => {
  const code = `F.AddFileRelationship('a', 'b', 'id', 'id', , '1:1', FALSE); F.AddFileRelationship('a', 'c', '', '', , '1:M', FALSE);
    F.DeleteLogicalFile('c'); OUTPUT(F.FileRelationshipList('a', ''), {secondaryfile, cardinality});`;
  expect(inNewStore(code)).toEqual(['b 1:1']);
});

test('lib_fileservices is the same library', () => {
  expect(value("IMPORT lib_fileservices; FileServices.FileExists('a');", sessionWith(FILES).session)).toBe(true);
});

describe('the example', () => {
  const { session } = sessionWith();
  test.each(file.functions.map((native) => [nativeName(native), native.example]))(
    'of %s runs twice',
    (name, example) => {
      expect(example).toContain(`Std.File.${name}(`);
      for (const { status, diagnostics } of [session.execute(example), session.execute(example)]) {
        expect([status, diagnostics]).toEqual(['completed', []]);
      }
    },
  );
});
