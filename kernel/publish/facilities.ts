// What a computer has and a browser lacks. A page refuses each by its name here, and `publish` warns of it by the same.
import type { Topic } from '../host/protocol.js';

export const FACILITIES = {
  library: 'native code',
  cpp: 'embedded C++',
  python: 'embedded Python',
  javascript: 'embedded JavaScript',
  pipe: 'PIPE',
  web: 'SOAPCALL or HTTPCALL',
  hosts: 'the name service',
  ciphers: "OpenSSL's ciphers and signatures",
  duckdb: 'DuckDB, for Parquet',
  cluster: 'a cluster',
  dfu: '%dfu',
  bundle: '%bundle',
} as const;

export type Facility = keyof typeof FACILITIES;

export function facilityOf(topic: Topic): Facility {
  return topic === 'startDfu' || topic === 'stopDfu' ? 'dfu' : 'cluster';
}

export function refusalOf(facility: Facility): string {
  return `A page in a browser cannot use ${FACILITIES[facility]}. Download the notebook, and run it with ecl-kernel.`;
}
