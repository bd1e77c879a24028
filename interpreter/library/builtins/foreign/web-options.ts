// The options that SOAPCALL and HTTPCALL share.
import { BuiltinCall, type Options } from '../../../compiler/check/core/builtin.js';
import { constantText } from '../../../compiler/check/core/constant.js';
import { checkNumber, checkScalar, checkText } from '../../../compiler/check/core/expect.js';
import type { Scope } from '../../../compiler/check/core/scope.js';
import { isWord, keywordOf, type Expression } from '../../../compiler/syntax/tree.js';
import { call, cast, type Operand } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import type { Heading, MessageOptions, ResponseOptions, WebCall, WebFormat } from '../../../ir/operators/web-call.js';
import { utf8Bytes } from '../../../ir/routines/texts.js';
import { fail } from '../../../language/diagnostics/diagnostic.js';
import { BOOLEAN, INTEGER4, isUnicode, REAL, STRING, UTF8, type Type } from '../../../language/types/type.js';
import { NOTATIONS, type Notation } from '../../../storage/formats/markup/form-writer.js';

const KEYWORDS = [
  ...['XPATH', 'RESPONSE', 'ONFAIL', 'RETRY', 'TIMEOUT', 'TIMELIMIT', 'MERGE', 'PARALLEL', 'PERSIST'],
  ...['HTTPHEADER', 'SOAPACTION', 'PROXYADDRESS', 'HEADING', 'NAMESPACE', 'TRIM', 'LOG', 'GROUP', 'SEPARATOR'],
  ...['LITERAL', 'ENCODING', 'XML', 'JSON', 'FORMENCODED'],
];

type Parts<T, Key extends keyof T> = { readonly [Each in Key]: Operand<T[Each]> };
type TransportKey = 'headers' | 'soapAction' | 'proxy' | 'batchSize' | 'parallel' | 'retries' | 'timeout' | 'timeLimit';

/** Text as it is sent: a STRING's own bytes, and UTF-8 for the rest. */
export function checkBytes(syntax: Expression, scope: Scope): Node {
  const text = checkText(syntax, scope);
  return isUnicode(text.type) ? call(utf8Bytes, STRING, cast(text, UTF8)) : cast(text, STRING);
}

export class WebOptions {
  private readonly options: Options<string>;
  private readonly scope: Scope;

  constructor(private readonly args: BuiltinCall) {
    this.options = args.options(...KEYWORDS);
    this.scope = args.scope;
  }

  get onFail(): Expression | undefined {
    return this.options.value('ONFAIL');
  }

  /** There is no engine's log to write to, but the texts must still be valid. */
  checkLog(rowScope: Scope): void {
    for (const text of this.options.all('LOG').flat()) if (!isWord(text, 'MIN')) checkScalar(text, rowScope);
  }

  /** `plain` is the format if no markup is named. LITERAL and ENCODING apply only to SOAP. */
  format(plain: WebFormat): WebFormat {
    const { options } = this;
    if (options.has('LITERAL') && options.has('ENCODING')) this.args.reject('LITERAL and ENCODING exclude each other.');
    if (options.has('XML')) return 'xml';
    if (options.has('JSON')) return 'json';
    if (options.has('FORMENCODED')) return 'form';
    if (plain !== 'esp') return plain;
    return options.has('LITERAL') ? 'literal' : options.has('ENCODING') ? 'encoded' : plain;
  }

  transport(): Parts<WebCall, TransportKey | 'keepsAlive'> {
    const { options, scope } = this;
    const [persist] = options.arguments('PERSIST') ?? [];
    const headers = options.all('HTTPHEADER').map(([name, value]) => {
      if (!name || !value) this.args.reject('HTTPHEADER needs a name and a value.', name?.span);
      return { name: checkBytes(name, scope), value: checkBytes(value, scope) };
    });
    return {
      headers,
      soapAction: this.text('SOAPACTION'),
      proxy: this.text('PROXYADDRESS'),
      batchSize: this.number(options.value('MERGE'), INTEGER4),
      parallel: this.number(options.arguments('PARALLEL')?.[0], INTEGER4),
      retries: this.number(options.value('RETRY'), INTEGER4),
      timeout: this.number(options.value('TIMEOUT'), REAL),
      timeLimit: this.number(options.value('TIMELIMIT'), REAL),
      keepsAlive: persist ? cast(checkScalar(persist, scope), BOOLEAN) : options.has('PERSIST'),
    };
  }

  message(): Parts<MessageOptions, 'trim' | 'namespace' | 'rowHeading' | 'rootHeading' | 'noRoot' | 'notation'> {
    const { options } = this;
    const markup = options.find('XML') ?? options.find('JSON');
    const signature = { name: (markup && keywordOf(markup)) ?? '', signatures: [] };
    const root = markup && BuiltinCall.run(signature, markup, this.scope, (args) => args.options('NOROOT', 'HEADING'));
    return {
      trim: options.has('TRIM'),
      namespace: this.text('NAMESPACE'),
      rowHeading: this.heading(options.arguments('HEADING')),
      rootHeading: this.heading(root?.arguments('HEADING')),
      noRoot: root?.has('NOROOT') ?? false,
      notation: this.notation(),
    };
  }

  response(): Parts<ResponseOptions, 'xpath' | 'rowPath' | 'exceptionPath' | 'keepsSpace'> {
    const hints = this.options.arguments('XPATH')?.slice(1) ?? [];
    const hint = (name: string): Node | undefined => {
      const found = hints.find((each) => keywordOf(each) === name);
      const [path] = found?.kind === 'call' ? found.args : [];
      return path && checkBytes(path, this.scope);
    };
    const response = this.options.value('RESPONSE');
    if (response && !isWord(response, 'NOTRIM')) this.args.reject('RESPONSE takes only NOTRIM.', response.span);
    return {
      xpath: this.text('XPATH'),
      rowPath: hint('ROWPATH'),
      exceptionPath: hint('EXCPATH'),
      keepsSpace: response !== undefined,
    };
  }

  private notation(): Notation {
    const [syntax] = this.options.arguments('FORMENCODED') ?? [];
    if (!syntax) return 'dot';
    const name = constantText(syntax, this.scope).toLowerCase();
    const notation = NOTATIONS.find((each) => each === name);
    return notation ?? fail('bad-arguments', "The notation of a form is 'dot', 'bracket' or 'esp'.", syntax.span);
  }

  private heading([before, after]: readonly Expression[] = []): Operand<Heading | undefined> {
    return before && { before: checkBytes(before, this.scope), after: after ? checkBytes(after, this.scope) : '' };
  }

  private text(keyword: string): Node | undefined {
    const syntax = this.options.value(keyword);
    return syntax && checkBytes(syntax, this.scope);
  }

  private number(syntax: Expression | undefined, type: Type): Node | undefined {
    return syntax && cast(checkNumber(syntax, this.scope), type);
  }
}
