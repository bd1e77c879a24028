import { called } from './examples.js';
import type { Term } from './term.js';

export const webOptions: readonly Term[] = [
  {
    name: 'XPATH',
    also: ['ROWPATH', 'EXCPATH'],
    kind: 'option',
    of: ['SOAPCALL', 'HTTPCALL', 'XPATH'],
    signatures: ['XPATH(path [, ROWPATH(path)] [, EXCPATH(path)])'],
    help: 'Where in an answer the rows are, and where a service reports an error.',
    example: called("XPATH('PriceResponse/Item')"),
  },
  {
    name: 'RETRY',
    kind: 'option',
    of: ['SOAPCALL', 'HTTPCALL'],
    signatures: ['RETRY(count)'],
    help: 'How many more times a request is sent after it fails. The default is 3.',
    example: called('RETRY(0)'),
  },
  {
    name: 'TIMEOUT',
    also: ['TIMELIMIT'],
    kind: 'option',
    of: ['SOAPCALL', 'HTTPCALL'],
    signatures: ['TIMEOUT(seconds)', 'TIMELIMIT(seconds)'],
    help:
      'How long a server may stay silent, which is 300 seconds by default, and how long all the requests may take ' +
      'together.',
    example: called('TIMEOUT(5), TIMELIMIT(60)'),
  },
  {
    name: 'HTTPHEADER',
    also: ['SOAPACTION'],
    kind: 'option',
    of: ['SOAPCALL', 'HTTPCALL'],
    signatures: ['HTTPHEADER(name, value)', 'SOAPACTION(text)'],
    help: 'Adds a header to each request, or replaces one. SOAPACTION sets the header of that name.',
    example: called("HTTPHEADER('Accept-Language', 'en'), SOAPACTION('urn:shop/Price')"),
  },
  {
    name: 'PROXYADDRESS',
    kind: 'option',
    of: ['SOAPCALL', 'HTTPCALL'],
    signatures: ['PROXYADDRESS(url)'],
    help: 'Sends the requests through a proxy.',
    example: called("PROXYADDRESS('http://proxy.example.com:3128')"),
  },
  {
    name: 'LITERAL',
    also: ['ENCODING', 'NAMESPACE'],
    kind: 'option',
    of: ['SOAPCALL', 'HTTPCALL'],
    signatures: ['LITERAL | ENCODING', 'NAMESPACE(uri)'],
    help:
      'Names the element of a SOAP request after the service, without Request at its end. ENCODING also gives the ' +
      "type of each field, and NAMESPACE the element's xmlns.",
    example: called("LITERAL, NAMESPACE('urn:shop')"),
  },
  {
    name: 'MERGE',
    also: ['PERSIST'],
    kind: 'option',
    of: ['SOAPCALL', 'HTTPCALL'],
    signatures: ['MERGE(rows)', 'PERSIST'],
    help: 'MERGE sends several rows in each request, and PERSIST sends several requests on each connection.',
    example: called('MERGE(10)'),
  },
  {
    name: 'GET',
    kind: 'option',
    of: ['HTTPCALL'],
    signatures: ["HTTPCALL(url, 'GET', mediaType, layout)"],
    help: 'The method that fetches a URL and sends no rows. It is written as a string.',
    example: `price := HTTPCALL('https://example.com/prices/tea', 'GET', 'application/json', {REAL amount});
SIZEOF(price); // Nothing is sent until a value is needed.`,
  },
  {
    name: 'FORMENCODED',
    kind: 'option',
    of: ['SOAPCALL', 'HTTPCALL'],
    signatures: ["FORMENCODED[('dot' | 'bracket' | 'esp')]"],
    help: 'Posts the fields as a web form would. The word in brackets says how those of nested rows are named.',
    example: called('FORMENCODED'),
  },
];
