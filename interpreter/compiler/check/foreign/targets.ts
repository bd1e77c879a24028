/** Where the code of a foreign function is, as its keywords and its language say. */
import { fail, unsupported } from '../../../language/diagnostics/diagnostic.js';
import type { Code, CppTarget, LibraryTarget, ScriptTarget, Signature } from '../../../language/foreign/signature.js';
import type { Embedded } from '../../syntax/external-tree.js';
import { keywordOf } from '../../syntax/tree.js';
import { Options } from '../core/builtin.js';
import { constantText, constantValue } from '../core/constant.js';
import { expectValue } from '../core/expect.js';
import { check } from '../core/recursion.js';
import type { Scope } from '../core/scope.js';

export type Keywords = Options<string>;

/** The member by which a module that can follow EMBED names its language. */
export const LANGUAGE_MEMBER = 'EmbeddedLanguage';

const CONTEXT_KEYWORDS = [
  'CONTEXT',
  'GLOBALCONTEXT',
  'CTXMETHOD',
  'GCTXMETHOD',
  'METHOD',
  'OMETHOD',
  'USERMATCHFUNCTION',
];

/** Those after ACTIVITY make no difference on one node. */
const EMBED_KEYWORDS = new Set([
  ...['TIME', 'FOLD', 'NOFOLD', 'PURE', 'ONCE', 'ACTION', 'VOLATILE', 'GLOBALSCOPE', 'PERSIST', 'ACTIVITY'],
  ...['INLINE', 'DISTRIBUTED', 'LOCAL', 'PARALLEL', 'THREADLOCAL'],
]);

const LIFETIMES = ['global', 'query', 'workunit', 'channel', 'thread', 'none'];

/** As on the platform, a keyword that is not known is passed over. */
export function checkLibrary({ name }: Signature, keywords: Keywords, scope: Scope): LibraryTarget {
  const text = (keyword: string): string | undefined => {
    const value = keywords.value(keyword);
    // A plain word needs no quotes: entrypoint = myFunction.
    return value?.kind === 'name' && !scope.find(value.key) ? value.text : value && constantText(value, scope);
  };
  const namespaces = text('NAMESPACE')?.split('::');
  const hasCppLinkage = !keywords.has('C') && (keywords.has('CPP') || keywords.has('ECLRTL') || namespaces);
  return {
    kind: 'library',
    library: text('LIBRARY') ?? text('PLUGIN') ?? (keywords.has('ECLRTL') ? 'eclrtl' : undefined),
    entryPoint: text('ENTRYPOINT') ?? name,
    initFunction: text('INITFUNCTION'),
    namespaces: hasCppLinkage ? (namespaces ?? []) : undefined,
    contextKeyword: CONTEXT_KEYWORDS.find((keyword) => keywords.has(keyword)),
  };
}

export function checkEmbedded(syntax: Embedded, scope: Scope): CppTarget | ScriptTarget {
  const { isImport, span } = syntax;
  const keywords: Keywords = new Options(syntax.keywords);
  const kind = checkLanguage(syntax, scope);
  const unknown = syntax.keywords.find((keyword) => !EMBED_KEYWORDS.has(keywordOf(keyword) ?? ''));
  if (unknown) unsupported(`The EMBED option ${keywordOf(unknown) ?? ''}`, unknown.span);
  if (isImport && kind !== 'python') fail('bad-arguments', 'Only a Python function can be imported.', span);
  const text = syntax.code.kind === 'code' ? syntax.code.text : constantText(syntax.code, scope);
  const code: Code = { text, span: syntax.code.span };
  const isActivity = keywords.has('ACTIVITY');
  if (kind === 'cpp') return { kind, code, isActivity };
  return { kind, code, isImport, isActivity, globals: checkGlobals(keywords, scope) };
}

function checkLanguage({ language }: Embedded, scope: Scope): 'cpp' | ScriptTarget['kind'] {
  if (!language) return 'cpp';
  const hint = 'The languages are C++, and after IMPORT, Python, Python3 and JavaScript.';
  const { span } = language;
  if (language.kind === 'name' && !scope.find(language.key))
    fail('unknown-name', `The language ${language.text} has not been imported.`, span, { hint });
  const module = check(language, scope);
  const member = module.kind === 'module' ? module.find(LANGUAGE_MEMBER.toUpperCase()) : undefined;
  if (!member) fail('bad-arguments', 'This is not a language.', span, { hint });
  const name = constantValue(expectValue(member.value(), span), span) as string;
  if (name === 'Python') return 'python';
  return name === 'JavaScript' ? 'javascript' : unsupported(`Embedded ${name}`, span, hint);
}

function checkGlobals(keywords: Keywords, scope: Scope): ScriptTarget['globals'] {
  const [name, persist] = [keywords.value('GLOBALSCOPE'), keywords.value('PERSIST')];
  const lifetime = persist ? constantText(persist, scope).toLowerCase() : name ? 'workunit' : 'none';
  if (persist && !LIFETIMES.includes(lifetime))
    fail('bad-arguments', `PERSIST takes one of ${LIFETIMES.join(', ')}.`, persist.span);
  if (lifetime === 'none') return undefined;
  return { name: name ? constantText(name, scope) : '', outlivesWorkunit: lifetime === 'global' };
}
