import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { freePorts, until } from '../../support/processes.js';
import { ENDLESS } from '../../support/programs.js';
import { Client } from '../client.js';

let client: Client;
let url: string;

beforeAll(async () => {
  client = await Client.start();
  url = (await client.execute('%dfu')).streams.trim();
  const { error } = await client.execute(`IMPORT Std;
    Pair := {UNSIGNED4 id, STRING10 phone};
    pairs := DATASET(1200, TRANSFORM(Pair, SELF.id := COUNTER, SELF.phone := ''));
    SEQUENTIAL(
      OUTPUT(pairs, , '~calls::may'), OUTPUT(pairs, , '~calls::june'),
      OUTPUT(DATASET([], {STRING name, DATASET(Pair) phones}), , '~people'),
      Std.File.CreateSuperFile('~calls::all'),
      Std.File.AddSuperFile('~calls::all', '~calls::may'), Std.File.AddSuperFile('~calls::all', '~calls::june'));
    Details := RECORD
      STRING layout {XPATH('FileDetail/Ecl')};
      STRING howMany {XPATH('FileDetail/RecordCount')};
      BOOLEAN isSuper {XPATH('FileDetail/isSuperfile')};
      DATASET({STRING name {XPATH('')}}) parts {XPATH('FileDetail/subfiles/Item')};
      STRING firstPart {XPATH('FileDetail/subfiles/Item')};
      STRING problem {XPATH('Exceptions/Exception/Message')};
    END;
    Info(STRING file, STRING updates = '0') := SOAPCALL('${url}', 'DFUInfo',
      {STRING Name {XPATH('Name')} := file, STRING u {XPATH('UpdateDescription')} := updates},
      Details, XPATH('DFUInfoResponse'));
    Definition(STRING file, STRING how) := (STRING)Std.Str.DecodeBase64(SOAPCALL('${url}', 'DFUDefFile',
      {STRING Name {XPATH('Name')} := file, STRING f {XPATH('Format')} := how},
      {STRING text {XPATH('defFile')}}, XPATH('DFUDefFileResponse')).text);`);
  expect(error).toBe('');
});
afterAll(() => client.stop());

async function valuesOf(code: string) {
  const { values, error } = await client.execute(code);
  expect(error).toBe('');
  return values;
}

test('it listens on loopback, and stays where it is', async () => {
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/WsDfu$/);
  expect((await client.execute('%dfu')).streams.trim()).toBe(url);
});

test('DFUInfo gives the layout of a file and the subfiles of a superfile', async () => {
  const code = `may := Info('~Calls::May'); every := Info('calls::all');
    may.layout = '{ unsigned4 id, string10 phone };'; may.howMany; may.isSuper; every.isSuper; SET(every.parts, name); every.firstPart;`;
  expect(await valuesOf(code)).toEqual([
    'true',
    '1,200',
    'false',
    'true',
    "['calls::may', 'calls::june']",
    'calls::may',
  ]);
});

test('DFUDefFile gives the fields in Base64', async () => {
  const code = `xml := FROMXML({SET OF STRING names {XPATH('Field[@isDataset]/Field/@name')}, STRING file {XPATH('@filename')}},
    Definition('people', 'xml'));
    xml.names; xml.file; Definition('calls::may', 'def') = '4 byte id\\r\\n10 char phone\\r\\n';`;
  expect(await valuesOf(code)).toEqual(["['id', 'phone']", 'people', 'true']);
});

test('what it cannot do is an exception in the response', async () => {
  const values = await valuesOf(
    "Info('none').problem; Info('').problem; Info('people', '1').problem; Info('a/b').problem;",
  );
  expect(values).toEqual([
    'Cannot find file none.',
    'File name required',
    'This WsDfu is read-only.',
    expect.stringMatching(/not a valid file name/),
  ]);
  expect((await client.execute(`SOAPCALL('${url}', 'DFUArrayAction', {a := 1}, RETRY(0))`)).error).toContain(
    'has only DFUInfo and',
  );
});

test('it answers a GET, but not bad XML or a request for another host', async () => {
  expect(await (await fetch(`${url}/DFUInfo?Name=calls::may`)).text()).toContain(
    '<DFULogicalFile><Name>calls::all</Name>',
  );
  expect((await fetch(url, { method: 'POST', body: '<a' })).status).toBe(400);
  const [response] = await once(
    http.get(`${url}/DFUInfo?Name=people`, { headers: { Host: 'other.invalid' } }),
    'response',
  );
  expect(response.resume().statusCode).toBe(403);
});

test('a method that ends in .json answers a GET or a form in JSON', async () => {
  expect(await (await fetch(`${url}/DFUInfo.json?Name=calls::all`)).json()).toMatchObject({
    DFUInfoResponse: {
      FileDetail: { isSuperfile: true, RecordCountInt64: 2400, subfiles: { Item: ['calls::may', 'calls::june'] } },
    },
  });
  const posted = await fetch(`${url}/DFUInfo.json`, { method: 'POST', body: new URLSearchParams({ Name: 'none' }) });
  expect(await posted.json()).toMatchObject({ Exceptions: { Exception: [{ Code: 20038 }] } });
  const definition = await fetch(`${url}/DFUDefFile.json?Name=calls::may&Format=def`);
  expect(await definition.text()).toBe('4 byte id\r\n10 char phone\r\n');
});

test('it outlasts an interrupt', async () => {
  const id = client.send('execute_request', { code: ENDLESS });
  await until(() => client.published(id).some(({ type }) => type === 'execute_input'));
  await client.request('interrupt_request', {}, 'control');
  await client.finish(id);
  expect(await valuesOf("Info('calls::june').howMany")).toEqual(['1,200']);
});

test('it takes a port, says when that is in use, and stops', async () => {
  const other = http.createServer().unref();
  await once(other.listen(0, '127.0.0.1'), 'listening');
  const busy = (other.address() as AddressInfo).port;
  expect((await client.execute(`%dfu ${busy}`)).error).toContain(
    `Cannot listen on port ${busy}: address already in use`,
  );
  expect((await client.execute('%dfu 99999')).error).toContain('the number of a port');
  const [port] = await freePorts(1);
  expect((await client.execute(`%dfu ${port}`)).streams).toBe(`http://127.0.0.1:${port}/WsDfu\n`);
  await client.execute('%dfu stop');
  await expect(fetch(`http://127.0.0.1:${port}/WsDfu`)).rejects.toThrow();
});
