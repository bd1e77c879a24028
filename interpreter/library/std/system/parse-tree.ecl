/**
 * In the result of a PARSE, the rules that have matched, each with its parts in square brackets.
 * @example PATTERN a := 'a'; PARSE(DATASET([{'a'}], {STRING s}), s, a, {tree := MODULE_PATH.GetParseTree()});
 */
EXPORT STRING GetParseTree() := __PARSE_TREE__(FALSE);

/**
 * In the result of a PARSE, the rules that have matched, as XML.
 * @example PATTERN a := 'a'; PARSE(DATASET([{'a'}], {STRING s}), s, a, {tree := MODULE_PATH.GetXmlParseTree()});
 */
EXPORT STRING GetXmlParseTree() := __PARSE_TREE__(TRUE);
