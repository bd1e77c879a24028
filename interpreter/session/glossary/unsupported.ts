import { joined, matched, service, written } from './examples.js';
import type { Term } from './term.js';

export const unsupportedWords: readonly Term[] = [
  {
    name: 'ENCRYPT',
    kind: 'keyword',
    signatures: ['OUTPUT(dataset, , file, ENCRYPT(key))'],
    help:
      'Has the platform encrypt a file. It is not supported here: write the file plainly, and keep the store on ' +
      'an encrypted disk.',
    example: written(''),
  },
  {
    name: 'KEYUNICODE',
    kind: 'keyword',
    signatures: ['KEYUNICODE(text)'],
    help:
      'The bytes by which Unicode text sorts. It is not supported here: sort by the text itself, which gives the ' +
      'same order.',
    example: "SORT(DATASET([{U'z'}, {U'é'}], {UNICODE word}), word);",
  },
  {
    name: 'GETSECRET',
    kind: 'keyword',
    signatures: ['GETSECRET(name, key)'],
    help: "Reads a secret from the platform's vault. It is not supported here: read an environment variable instead.",
    example: "GETENV('SHOP_TOKEN', 'none') != '';",
  },
  {
    name: 'ECLCRC',
    kind: 'keyword',
    signatures: ['ECLCRC(definition)'],
    help:
      "A checksum of a definition's code, as the platform's compiler holds it. It is not supported here. To " +
      'compute something again only when its code has changed, use PERSIST or UPDATE.',
    example: written('UPDATE'),
  },
  {
    name: 'OMITTED',
    kind: 'keyword',
    signatures: ['OMITTED(parameter)'],
    help:
      'Whether a call left out an argument. It is not supported here: give the parameter a default that no caller ' +
      'would pass.',
    example: `Greeting(STRING name = '') := IF(name = '', 'Hello', 'Hello, ' + name);
Greeting();`,
  },
  {
    name: 'OUT',
    kind: 'keyword',
    signatures: ['name(OUT type parameter, ...)'],
    help:
      'A parameter through which native code gives a value back. It is not supported here: return the value, or a ' +
      'row of several.',
    example: service('PURE'),
  },
  {
    name: 'CONTEXT',
    also: ['GLOBALCONTEXT', 'CTXMETHOD', 'GCTXMETHOD', 'METHOD', 'OMETHOD', 'USERMATCHFUNCTION'],
    kind: 'keyword',
    signatures: ['prototype : CONTEXT'],
    help:
      "These give a function of a SERVICE one of the platform's own objects, or make it a method of one. Such a " +
      'function can be declared here, but only those that need no such object can be called.',
    example: service('PURE'),
  },
  {
    name: 'SWAPPED',
    kind: 'keyword',
    signatures: ['SWAPPED integerType'],
    help:
      "An integer whose bytes are in the opposite order to the machine's. It is not supported here: name the " +
      'order.',
    example: 'TRANSFER((BIG_ENDIAN UNSIGNED2)258, DATA2);',
  },
  {
    name: 'FEATURE',
    also: ['GUARD'],
    kind: 'keyword',
    signatures: ['FEATURE name := ...', 'GUARD(condition)'],
    help:
      "Undocumented parts of the platform's grammars, which make rules agree with each other. They are not " +
      'supported here: test a match with VALIDATE.',
    example: matched("VALIDATE(PATTERN('[a-z]+'), LENGTH(MATCHTEXT) = 4)"),
  },
  {
    name: 'RELATIONSHIP',
    also: ['__SEQUENCE__'],
    kind: 'keyword',
    signatures: ['RELATIONSHIP(dataset, dataset, condition)'],
    help:
      'Undocumented: RELATIONSHIP describes how two files are linked, and __SEQUENCE__ numbers expressions. They ' +
      'are not supported here. Write the link as a JOIN.',
    example: joined('INNER'),
  },
];
