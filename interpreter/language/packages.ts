/**
 * Packages that few programs need. They are loaded on first use, which only `require` can do without `async`.
 * The build gives each module a `require`, and a bundle for a browser takes the packages in.
 */
/* eslint-disable @typescript-eslint/no-require-imports */
import type * as Fflate from 'fflate';
import type Iconv from 'iconv-lite';
import type * as Chardet from 'jschardet';

let iconv: typeof Iconv | undefined;

export function encodingLibrary(): typeof Iconv {
  return (iconv ??= require('iconv-lite') as typeof Iconv);
}

export function detectionLibrary(): typeof Chardet {
  return require('jschardet') as typeof Chardet;
}

export function zipLibrary(): typeof Fflate {
  return require('fflate') as typeof Fflate;
}
