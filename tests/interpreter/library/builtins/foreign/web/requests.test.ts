import { Session } from '../../../../../../interpreter/index.js';
import { web } from '../../../../../../interpreter/library/builtins/foreign/web.js';
import { failure, run, warnings } from '../../../../../support/ecl.js';
import { envelope, webServer } from './server.js';

const server = webServer();

const PEOPLE = "people := DATASET([{'Ann', 1}, {'Bo', 2}, {'Cy', 3}], {STRING name, UNSIGNED1 n});";

/** The requests that a program makes. `url` is defined for it. */
function sent(code: string, answer = envelope('')) {
  server.answers({ body: answer });
  run(`url := '${server.url}'; ${PEOPLE} ${code}`);
  return server.requests();
}

const soapBody = ({ body }) => /<soap:Body>(.*)<\/soap:Body>/.exec(body)?.[1];
const posted = (code: string) => sent(code, code.includes('XML') || code.includes('FORM') ? '<a/>' : '{}');

describe('SOAP', () => {
  test('a request is named after its service, in an envelope', () => {
    const [request, ...others] = sent(
      `SOAPCALL(url + '//a//b?ver_=1', ' Find ', {STRING5 Name := 'a<b', Id {XPATH('@Id')} := 7});`,
    );
    expect(others).toEqual([]);
    expect(request).toMatchObject({ method: 'POST', url: '/a/b?ver_=1' });
    expect(request.headers).toMatchObject({ 'content-type': 'text/xml', 'accept-encoding': 'gzip, deflate' });
    expect(request.body).toBe(
      '<?xml version="1.0" encoding="UTF-8"?><soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/">' +
        '<soap:Body><FindRequest Id="7"><name>a&lt;b  </name><encode_>0</encode_></FindRequest></soap:Body></soap:Envelope>',
    );
  });

  test.each([
    ['TRIM', '<FindRequest><s>é</s><encode_>0</encode_></FindRequest>'],
    ["TRIM, NAMESPACE('urn:x')", '<FindRequest xmlns="urn:x"><s>é</s><encode_>0</encode_></FindRequest>'],
    ["TRIM, LITERAL, HEADING('<in>', '</in>'), NAMESPACE('urn:x')", '<Find xmlns="urn:x"><in><s>é</s></in></Find>'],
    ["LITERAL, LOG, LOG(MIN), LOG('a', 'b'), PERSIST(4), UNORDERED", '<Find><s>é </s></Find>'],
  ])('with %s', (options, body) => {
    expect(sent(`SOAPCALL(url, 'Find', {UTF8 s := U8'é '}, ${options});`).map(soapBody)).toEqual([body]);
  });

  test('ENCODING names the type of each element', () => {
    const [request] = sent(
      `SOAPCALL(url, 'F', {INTEGER i := -1, UNSIGNED u := 1, DATA d := x'FF00', s := 'a'}, ENCODING);`,
    );
    expect(request.body).toContain('xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"');
    expect(soapBody(request)).toBe(
      '<F soapenv:encodingStyle="http://schemas.xmlsoap.org/soap/encoding/"><i xsi:type="xsd:integer">-1</i>' +
        '<u xsi:type="xsd:nonNegativeInteger">1</u><d xsi:type="xsd:base64Binary">/wA=</d><s xsi:type="xsd:string">a</s></F>',
    );
  });

  test.each([
    '{STRING who := people.name}',
    '{STRING who := LEFT.name}',
    '{STRING who}, TRANSFORM({STRING who}, SELF.who := LEFT.name)',
  ])('each row of a dataset is sent, as %s', (request) => {
    const bodies = sent(`SOAPCALL(people, url, 'F', ${request}, LITERAL, PARALLEL(1));`).map(soapBody);
    expect(bodies).toEqual(['Ann', 'Bo', 'Cy'].map((name) => `<F><who>${name}</who></F>`));
  });

  test('MERGE sends batches, and a batch of one is a plain request', () => {
    expect(
      sent("SOAPCALL(people, url, 'F', {people.n}, MERGE(2), PARALLEL(1), NAMESPACE('u'));").map(soapBody),
    ).toEqual([
      '<FRequestArray xmlns="u"><FRequest><n>1</n></FRequest><FRequest><n>2</n></FRequest><encode_>0</encode_></FRequestArray>',
      '<FRequest xmlns="u"><n>3</n><encode_>0</encode_></FRequest>',
    ]);
  });
});

describe('other bodies', () => {
  const NESTED =
    "{STRING a := 'x y&', SET OF INTEGER1 s := [1, 2], DATASET({UNSIGNED1 n}) kids {XPATH('kid')} := DATASET([{5}], {UNSIGNED1 n})}";

  test.each([
    ["HTTPCALL(url, '', {INTEGER1 a := 1})", 'application/json', '{"a": 1}'],
    ["HTTPCALL(url, 'F', {INTEGER1 a := 1})", 'application/json', '{"F": {"a": 1}}'],
    [
      "SOAPCALL(people, url, 'F', {people.n}, JSON, MERGE(3))",
      'application/json',
      '{"FArray": {"F": [{"n": 1}, {"n": 2}, {"n": 3}]}}',
    ],
    [
      "HTTPCALL(people, url, '', {people.n}, JSON(NOROOT), HEADING('{', '}'), MERGE(3))",
      'application/json',
      '[{"n": 1}, {"n": 2}, {"n": 3}]',
    ],
    ["HTTPCALL(url, 'F', {a := 1}, XML(HEADING('<all>', '</all>')))", 'text/xml', '<all><F><a>1</a></F></all>'],
    [
      `HTTPCALL(url, '', ${NESTED}, FORMENCODED)`,
      'application/x-www-form-urlencoded',
      'a=x+y%26&s.Item[0]=1&s.Item[1]=2&kid[0].n=5',
    ],
    [
      `HTTPCALL(url, '', ${NESTED}, FORMENCODED('bracket'))`,
      'application/x-www-form-urlencoded',
      'a=x+y%26&s[Item][0]=1&s[Item][1]=2&kid[0][n]=5',
    ],
    [
      `HTTPCALL(url, 'F', ${NESTED}, FORMENCODED('esp'))`,
      'application/x-www-form-urlencoded',
      'F.a=x+y%26&F.s.Item.0=1&F.s.Item.1=2&F.kid.0.n=5',
    ],
  ])('%s', (code, type, body) => {
    expect(posted(code)).toMatchObject([{ method: 'POST', headers: { 'content-type': type }, body }]);
  });

  test('a GET has no body, and asks for its media type', () => {
    const requests = sent("HTTPCALL(url + '?q=a b', 'get', 'Text/XML', {STRING a});");
    expect(requests).toMatchObject([{ method: 'GET', url: '/?q=a%20b', headers: { accept: 'text/xml' }, body: '' }]);
  });
});

describe('headers', () => {
  test('credentials in a URL become basic authentication', () => {
    const [{ headers }] = sent("SOAPCALL('http://ann:p%40ss@' + url[8..], 'F', {a := 1}, SOAPACTION('urn:F'));");
    expect(headers).toMatchObject({ authorization: `Basic ${btoa('ann:p@ss')}`, soapaction: 'urn:F' });
  });

  test('HTTPHEADER adds to the usual ones, or replaces them', () => {
    const options =
      "HTTPHEADER('Authorization', 'Bearer t'), HTTPHEADER('content-type', 'a/b'), HTTPHEADER('X-N', '1')";
    const [{ headers }] = sent(`SOAPCALL('http://ann:p@' + url[8..], 'F', {a := 1}, ${options});`);
    expect(headers).toMatchObject({ authorization: 'Bearer t', 'content-type': 'a/b', 'x-n': '1' });
  });

  test('Content-Encoding compresses the body', () => {
    expect(posted("HTTPCALL(url, '', {a := 'z'}, HTTPHEADER('Content-Encoding', 'gzip'))")[0].body).toBe('{"a": "z"}');
  });

  test('a proxy is given the whole URL', () => {
    const [request] = sent("SOAPCALL(url + '/far', 'F', {a := 1}, PROXYADDRESS(url));");
    expect(request.url).toBe(`${server.url}/far`);
  });
});

describe('nothing is sent', () => {
  const CALL = "HTTPCALL(url, 'GET', 'text/xml', {STRING a})";

  test('for a definition, a branch that is not taken, or no rows', () => {
    expect(sent(`r := ${CALL}; IF(NOFOLD(1) = 1, 'a', r.a); SOAPCALL(people(n > 5), url, 'F', {people.n});`)).toEqual(
      [],
    );
  });

  test('while compiling', () => {
    const session = new Session();
    server.answers({ body: '<a/>' });
    expect(session.check(`url := '${server.url}'; ${CALL};`).status).toBe('completed');
    expect(failure(`#IF(${CALL}.a = '') 1; #END`, session).message).toMatch(/constant/);
    expect(server.requests()).toEqual([]);
  });

  test.each(web)('by the example of $name', ({ example }) => expect(run(example)).toEqual([8]));

  test.each([
    ["SOAPCALL(url[8..], 'F', {a := 1})", /Malformed URL/],
    ["SOAPCALL('ftp' + url[5..], 'F', {a := 1})", /http or https, not ftp/],
    ["SOAPCALL('', 'F', {a := 1})", /specified no URLs/],
    ["SOAPCALL('secret:shop', 'F', {a := 1})", /secret: is not supported/],
    ["SOAPCALL(url, 'F', {a := 1}, HTTPHEADER('X', 'a\\r\\nb'))", /header X holds a control character/],
    ["SOAPCALL(url, 'F', {a := 1}, HTTPHEADER('X Y', 'a'))", /not the name of a header/],
    ["SOAPCALL(url, 'F', {a := 1}, HTTPHEADER('X'))", /needs a name and a value/],
    ["SOAPCALL(url, 'F', {a := 1}, LITERAL, ENCODING)", /exclude each other/],
    ["SOAPCALL(url, 'F', {a := 1}, {DATA d}, ENCODING)", /DATA in a response with ENCODING is not supported/],
    ["SOAPCALL(url, 'F', {STRING a})", /field a has no value/],
    ["SOAPCALL(url, 'F')", /needs the layout of the request/],
    ["HTTPCALL(url, 'PUT', 'text/xml', {STRING a})", /can only GET/],
    ["HTTPCALL(url, '', {a := 1}, FORMENCODED('flat'))", /'dot', 'bracket' or 'esp'/],
  ])('for %s', (code, message) => {
    server.answers({ body: '<a/>' });
    expect(failure(`url := '${server.url}';\n${code};`)).toMatchObject({
      message: expect.stringMatching(message),
      line: 2,
    });
    expect(server.requests()).toEqual([]);
  });
});

test('ONFAIL on an action is pointed out', () => {
  expect(warnings(`a := SOAPCALL('${server.url}', 'F', {a := 1}, ONFAIL(SKIP));`)).toEqual([
    expect.stringMatching(/no effect/),
  ]);
});
