/** What a SOAPCALL or an HTTPCALL says. */
import type { Span } from '../../language/diagnostics/source.js';
import type { RecordType } from '../../language/types/type.js';
import type { Row } from '../../language/values/value.js';
import type { Notation } from '../../storage/formats/markup/form-writer.js';
import type { Transformed } from './meanings.js';

export interface WebCall extends HeaderOptions {
  readonly builtin: string;
  readonly span: Span;
  readonly urls: string;
  readonly proxy?: string | undefined;
  /** For a GET, `service` is the name of the method, and nothing else here applies. */
  readonly message: MessageOptions;
  /** The row to send for a row of the input. */
  readonly request: (input: Row) => Transformed;
  readonly response: ResponseOptions;
  readonly onFail?: ((input: Row, code: number, message: string) => Transformed) | undefined;
  readonly batchSize?: number | undefined;
  readonly parallel?: number | undefined;
  readonly retries?: number | undefined;
  /** In seconds, as is `timeLimit`. */
  readonly timeout?: number | undefined;
  readonly timeLimit?: number | undefined;
  readonly keepsAlive?: boolean | undefined;
}

export interface HeaderOptions {
  /** From HTTPHEADER. They take the place of those that would otherwise be sent. */
  readonly headers: readonly { readonly name: string; readonly value: string }[];
  readonly soapAction?: string | undefined;
  /** The media type that a GET asks for. */
  readonly accept?: string | undefined;
}

/** The first three go in a SOAP envelope: as the platform's own services expect, and with LITERAL or ENCODING. */
export type WebFormat = 'esp' | 'literal' | 'encoded' | 'xml' | 'json' | 'form';

/** Text to put before and after something, as it is. */
export interface Heading {
  readonly before: string;
  readonly after: string;
}

export interface MessageOptions {
  readonly format: WebFormat;
  readonly service: string;
  readonly record: RecordType;
  readonly trim: boolean;
  readonly namespace?: string | undefined;
  readonly rowHeading?: Heading | undefined;
  readonly rootHeading?: Heading | undefined;
  readonly noRoot: boolean;
  readonly notation: Notation;
}

export interface ResponseOptions {
  /** Undefined for an action. */
  readonly record?: RecordType | undefined;
  readonly xpath?: string | undefined;
  /** The hints of XPATH: where rows, and exceptions, lie below each node that it finds. */
  readonly rowPath?: string | undefined;
  readonly exceptionPath?: string | undefined;
  readonly keepsSpace: boolean;
}
