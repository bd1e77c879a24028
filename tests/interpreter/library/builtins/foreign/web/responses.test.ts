import { selfSigned } from '../../../../../support/certificate.js';
import { command, scratchFolder } from '../../../../../support/command.js';
import { failure, lines, value } from '../../../../../support/ecl.js';
import { freePorts } from '../../../../../support/processes.js';
import { envelope, findResponse, type Step, webServer } from './server.js';

const certificate = selfSigned();
const server = webServer();
const secure = webServer(certificate);

const ROWS = findResponse('<Dataset><Row><text> a </text><n>1</n></Row><Row><text>b</text></Row></Dataset>');

function program(code: string, ...script: Step[]): string {
  server.answers(...script);
  return `url := '${server.url}'; Out := {STRING text, INTEGER n};
    numbers := DATASET(3, TRANSFORM({UNSIGNED1 n}, SELF.n := COUNTER));
    Out failed() := TRANSFORM SELF.text := FAILMESSAGE('text'); SELF.n := FAILCODE; END;
    ${code}`;
}

const find = (options: string, url = 'url') => `SOAPCALL(${url}, 'Find', {a := 1}, DATASET(Out), ${options})`;

describe('rows', () => {
  test.each([
    ['', ROWS, ['a 1', 'b 0']],
    ['RESPONSE(NOTRIM)', ROWS, [' a  1', 'b 0']],
    ["XPATH('FindResponse/Results/Result/Dataset/Row[n]')", ROWS, ['a 1']],
    ["XPATH('/Other/item')", '<x:Other><x:item><x:n>4</x:n></x:item></x:Other>', [' 4']],
    [
      "LITERAL, XPATH('Other', ROWPATH('item'))",
      '<Other><item><n>4</n></item><item><n>5</n></item></Other>',
      [' 4', ' 5'],
    ],
    ['LITERAL', '<n>6</n>', [' 6']],
    ['', '<Other/>', []],
  ])('are found with the options "%s"', (options, body, expected) => {
    expect(lines(program(find(options), { body: envelope(body) }))).toEqual(expected);
  });

  test('without DATASET, the first is the result, or else a blank one', () => {
    const code = "SOAPCALL(url, 'Find', {a := 1}, Out).n";
    expect(value(program(code, { body: envelope(ROWS) }))).toBe(1);
    expect(value(program(code, { body: envelope('') }))).toBe(0);
  });

  test.each([
    ['its declaration', '<?xml version="1.0" encoding="ISO-8859-1"?>', 'text/xml', true],
    ['its header', '', 'text/xml; charset=iso-8859-1', true],
    ['its header, wrongly', '', 'text/xml; charset=iso-8859-1', false],
  ])('XML that is in ISO-8859-1 by %s', (_, declaration, type, latin1) => {
    const code = "HTTPCALL(url, 'GET', 'text/xml', {UTF8 town}, XPATH('a')).town";
    const answer = { body: `${declaration}<a><town>Köln</town></a>`, headers: { 'Content-Type': type }, latin1 };
    expect(value(program(code, answer))).toBe('Köln');
  });

  test('JSON, compressed', () => {
    const body = '{"page": {"items": [{"n": 1}, {"n": 18446744073709551615}]}}';
    const code =
      "HTTPCALL(url, 'GET', 'application/json', {DATASET({UNSIGNED n}) items {XPATH('items')}}, XPATH('page')).items";
    const answer = { body, gzip: true, headers: { 'Content-Encoding': 'gzip' } };
    expect(lines(program(code, answer))).toEqual(['1', '18446744073709551615']);
  });

  test('the answer to a form is read as its Content-Type says', () => {
    const code = "HTTPCALL(url, '', {a := 1}, Out, FORMENCODED).n";
    expect(value(program(code, { body: '{"n": 2}', headers: { 'Content-Type': 'application/json' } }))).toBe(2);
    expect(value(program(code, { body: '<r><n>3</n></r>' }))).toBe(3);
  });

  test('calls run together, and their rows keep the order of the input', () => {
    const code = "HTTPCALL(numbers, url, '', {numbers.n}, DATASET(Out), PARALLEL(3))";
    expect(lines(program(code, { body: '$BODY', together: 3 }))).toEqual([' 1', ' 2', ' 3']);
  });

  test('each URL of a list is asked', () => {
    const code = "HTTPCALL(url + '/a|' + url + '/b', '', {a := 1}, DATASET(Out))";
    expect(lines(program(code, { body: '{"text": "$URL"}' }))).toEqual(['/a 0', '/b 0']);
  });

  test('a call in a transform is made for each row', () => {
    const get =
      "HTTPCALL(url + '/' + LEFT.n, 'GET', 'text/xml', Out, RETRY(0), ONFAIL(TRANSFORM(Out, SELF.text := 'no', SELF := LEFT)))";
    const [found, missing] = [{ body: '<r><text>$URL</text></r>' }, { status: 404 }];
    const code = program(`PROJECT(numbers, TRANSFORM(Out, SELF := ${get}))`, found, missing, found);
    expect(lines(code)).toEqual(['/1 0', 'no 2', '/3 0']);
    expect(server.requests()).toHaveLength(3);
  });

  test('_call_latency_ms is filled in', () => {
    const code = "HTTPCALL(url, 'GET', 'text/xml', {INTEGER ms {XPATH('_call_latency_ms'), DEFAULT(-1)}}).ms";
    expect(value(program(code, { body: '<r/>' }))).toBeGreaterThanOrEqual(0);
  });
});

describe('failures', () => {
  test.each<[Step, string, string, number]>([
    [{ status: 500, body: 'oops' }, '', 'HTTP error (500) in processQuery -1', 4],
    [{ status: 302, headers: { Location: '/next' } }, 'RETRY(1),', 'HTTP error (302) in processQuery -1', 2],
    [{ body: '' }, 'RETRY(0),', 'Zero length response in processQuery -1', 1],
    [{ drop: true }, 'RETRY(2),', 'connection closed other end -10', 3],
    [{ cut: true, body: '<a>' }, 'RETRY(0),', 'connection closed other end -10', 1],
    [{ body: '<a>' }, '', 'The response is not valid XML at byte 3: it ends where </a> was expected. 2', 1],
  ])('%j', (step, options, row, tries) => {
    expect(lines(program(find(`${options} ONFAIL(failed())`), step))).toEqual([row]);
    expect(server.requests()).toHaveLength(tries);
  });

  test.each([
    [{ silent: true }, 'TIMEOUT(0.05), RETRY(0)', 'timeout expired -6'],
    [{ silent: true }, 'TIMEOUT(0), TIMELIMIT(0.05)', 'SOAPCALL TIMELIMIT(50ms) exceeded 1408'],
    [{ status: 503 }, 'TIMELIMIT(0.05)', 'SOAPCALL TIMELIMIT(50ms) exceeded 1408'],
  ])('%j with %s', (step, options, row) => {
    expect(lines(program(find(`${options}, ONFAIL(failed())`), step))).toEqual([row]);
  });

  test('a retry can succeed, and a busy server uses none up', () => {
    const script = [{ status: 503 }, { status: 503 }, { drop: true }, { body: envelope(ROWS) }];
    expect(lines(program(find('RETRY(1)', "url + '/again'"), ...script))).toEqual(['a 1', 'b 0']);
  });

  test('a URL that does not answer leaves the rows of the others', async () => {
    const [port] = await freePorts(1);
    const code = program(find('ONFAIL(failed())', `'http://127.0.0.1:${port}|' + url`), { body: envelope(ROWS) });
    expect(lines(code)).toEqual([`connection failed 127.0.0.1:${port} (ECONNREFUSED) -3`, 'a 1', 'b 0']);
  });

  test('FAILMESSAGE has the response and the URL, and never the password', () => {
    const onFail =
      "ONFAIL(TRANSFORM(Out, SELF.text := FAILMESSAGE('soapresponse') + ' ' + FAILMESSAGE('url'), SELF.n := 0))";
    const code = program(find(onFail, "'http://u:hidden@' + url[8..]"), {
      status: 500,
      body: '<Fault>a&amp;b</Fault>',
    });
    expect(lines(code)).toEqual([`<Fault>a&amp;b</Fault> ${server.url}/ 0`]);
  });

  test('with no ONFAIL the workunit fails at the call, unless CATCH is around it', () => {
    const step = { status: 500, body: 'No such\nquery' };
    expect(failure(program(`OUTPUT(${find('RETRY(0)')})`, step))).toMatchObject({
      message: `SOAPCALL to ${server.url}/ failed: HTTP error (500) in processQuery. The server said: No such query`,
      at: find('RETRY(0)'),
    });
    expect(lines(program(`CATCH(${find('RETRY(0)')}, ONFAIL(failed()))`, step))).toEqual([
      'HTTP error (500) in processQuery -1',
    ]);
    expect(lines(program(find('ONFAIL(SKIP)'), step))).toEqual([]);
  });

  const EXCEPTION = '<Exception><Code>7</Code><Message>no</Message></Exception>';

  test('an exception in a batch belongs to its own row', () => {
    const answers = ['<Dataset><Row><n>10</n></Row></Dataset>', EXCEPTION, '<Dataset><Row><n>30</n></Row></Dataset>'];
    const batch = answers.map((answer, index) => findResponse(answer, ` sequence="${index}"`)).join('');
    const onFail = "ONFAIL(TRANSFORM(Out, SELF.text := FAILMESSAGE('text') + FAILCODE, SELF := LEFT))";
    const code = `SOAPCALL(numbers, url, 'Find', {numbers.n}, DATASET(Out), MERGE(3), ${onFail})`;
    const body = envelope(`<FindResponseArray>${batch}</FindResponseArray>`);
    expect(lines(program(code, { body }))).toEqual([' 10', 'ReceivedRoxieException: (no)7 2', ' 30']);
  });

  test('an exception fails an action, and is found where EXCPATH says', () => {
    expect(
      failure(program("SOAPCALL(url, 'Find', {a := 1})", { body: envelope(findResponse(EXCEPTION)) })).number,
    ).toBe(7);
    const code = "HTTPCALL(url, '', {a := 1}, Out, XPATH('/', EXCPATH('problem')), ONFAIL(failed())).n";
    expect(value(program(code, { body: '{"problem": {"Code": 9}}' }))).toBe(9);
  });
});

describe('TLS', () => {
  function get(options: string, env: Record<string, string>) {
    secure.answers({ body: '<r><n>42</n></r>' });
    const cwd = scratchFolder({ 'get.ecl': `HTTPCALL('${secure.url}', 'GET', 'text/xml', {INTEGER n} ${options}).n;` });
    return command(['run', 'get.ecl'], { cwd, env });
  }

  test('an unknown certificate is refused before anything is sent, whatever the environment says', () => {
    const { status, stderr } = get('', { NODE_TLS_REJECT_UNAUTHORIZED: '0' });
    expect([status, secure.requests()]).toEqual([1, []]);
    expect(stderr).toMatch(/Failure to establish secure connection: self-signed certificate/);
  });

  test('a trusted one is accepted, also through a proxy', () => {
    const env = { NODE_EXTRA_CA_CERTS: certificate.file };
    server.requests();
    expect(get('', env).stdout).toContain('42');
    expect(get(`, PROXYADDRESS('${server.url}')`, env).stdout).toContain('42');
    expect(server.requests()).toMatchObject([{ method: 'CONNECT', url: secure.url.slice('https://'.length) }]);
  });
});
