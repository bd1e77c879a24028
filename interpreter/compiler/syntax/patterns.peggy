// PATTERN, TOKEN and RULE definitions, and PARSE. See pattern-tree.ts.

PatternDefinition
  = &(Visibility "VIRTUAL "? (("PATTERN " / "TOKEN " / "RULE ") PatternWord / "RULE " "( " Expression ") " PatternWord))
    header:Header ":= " body:Pattern services:Services
    {
      const isDefine = (service) => service.kind === 'call' && service.callee.key === 'DEFINE';
      const definition = {
        name: header.name,
        level: (header.type.callee ?? header.type).key,
        record: header.type.args?.[0] ?? null,
        isCall: !!header.parameters,
        symbols: services.filter(isDefine).flatMap(({ args }) => args),
      };
      const value = { kind: 'pattern', body, definition, span: body.span };
      return node('definition', { ...header, value, services: services.filter((service) => !isDefine(service)) });
    }

// It is read only so that it can be refused by name.
FeatureDefinition
  = &(Visibility "FEATURE " Name) header:Header .*
    {
      const value = { kind: 'pattern', body: node('feature', {}), definition: null, span: span() };
      return node('definition', { ...header, type: null, value, services: [] });
    }

Pattern = items:PatternSequence|1.., "| " / "OR "| { return items.length > 1 ? node('alternatives', { items }) : items[0]; }
PatternSequence = items:CheckedPattern* { return node('series', { items }); }

CheckedPattern
  = operand:PatternTerm checks:PatternCheck*
    { return checks.reduce((inner, check) => ({ ...check, operand: inner, span: between(inner, check) }), operand); }

PatternCheck
  = Lookaround
  / not:"NOT "? ("IN " / "= ") test:PatternTerm { return node('within', { isNegated: !!not, test }); }
  / ("!= " / "<> ") test:PatternTerm { return node('within', { isNegated: true, test }); }
  / "LENGTH " "( " range:Subscript ") "
    { return node('length', range.items ? { least: range.items[0], most: range.items[0] } : { least: range.from, most: range.to }); }

Lookaround
  = not:"NOT "? side:("BEFORE " / "AFTER ") test:PatternTerm
    { return node('lookaround', { side: side.trim().toLowerCase(), isNegated: !!not, test, operand: null }); }

PatternTerm
  = operand:PatternAtom marks:RepeatMark*
    { return marks.reduce((inner, mark) => ({ ...mark, operand: inner, span: between(inner, mark) }), operand); }

RepeatMark
  = "* " count:(&"\u0001 " @Literal) { return node('repeat', { least: count, most: count, isMinimal: false }); }
  / "* " { return node('repeat', { least: 0, most: Infinity, isMinimal: false }); }
  / "+ " { return node('repeat', { least: 1, most: Infinity, isMinimal: false }); }
  / "? " { return node('question', {}); }

PatternAtom "a pattern"
  = key:("FIRST " / "LAST " / "ANY " / "SELF ") { return node('keyword', { key: key.trim() }); }
  / "GUARD " "( " (!") " .)* ") " { return node('feature', {}); }
  / "ASSERT " @Lookaround
  / "REPEAT " "( " operand:Pattern least:(", " !"MIN " @Expression)? most:(", " !"MIN " @("ANY " { return Infinity; } / Expression))?
    minimal:(", " "MIN ")? ") "
    { return node('repeat', { operand, least: least ?? 0, most: most ?? least ?? Infinity, isMinimal: !!minimal }); }
  / "OPT " "( " operand:Pattern most:(", " @Expression)? ") "
    { return node('repeat', { operand, least: 0, most: most ?? 1, isMinimal: false }); }
  / key:("TOKEN " / "MIN " / "CASE " / "NOCASE ") "( " operand:Pattern ") " { return node('wrapper', { key: key.trim(), operand }); }
  / key:("PATTERN " / "PENALTY ") "( " value:Expression ") " { return node(key === 'PATTERN ' ? 'regex' : 'penalty', { value }); }
  / "VALIDATE " "( " operand:Pattern ", " conditions:Expression|1..2, ", "| ") " { return node('validate', { operand, conditions }); }
  / "DEFINE " "( " operand:Pattern ", " symbol:Expression ") " { return node('define', { operand, symbol }); }
  / "USE " "( " record:(@Expression ", ")? symbol:Expression ") " { return node('use', { record, symbol }); }
  / "[ " items:Pattern|1.., ", "| "] " { return node('alternatives', { items }); }
  / "( " args:PatternArgument|1.., ", "| ") " { return node('group', { args }); }
  / value:(&"\u0002 " @Literal / "\u0003 " { return token().tree; } / PatternName) { return node('value', { value }); }

PatternName
  = !("BEFORE " / "AFTER " / "IN " / "LENGTH " "( ") first:(PatternWord / Folder) rest:(". " @AnyName)*
    { return rest.reduce((object, name) => ({ kind: 'member', object, name, span: between(object, name) }), first); }

// BETWEEN is no operator of patterns, so it can name one.
PatternWord = Name / &"BETWEEN " @AnyName

// Only the checker can tell `a (b)` from a call, and which arguments of a call are patterns. So both readings are kept.
PatternArgument
  = name:("NAMED "? @AnyName ":= ")? expression:PeekedExpression? pattern:(@Pattern &ArgumentEnd / TypedValue { return null; })
    { return { name, expression, pattern, span: span() }; }

PeekedExpression = &(value:TypedValue ArgumentEnd { peeked = value; }) { return peeked; }
TypedValue = (TypeWord !ArgumentEnd)? @Expression
ArgumentEnd = ", " / ") "

ParseCall = callee:(&"PARSE " @Name) "( " args:ParseArgument|1.., ", "| ") " { return node('call', { callee, args }); }

ParseArgument
  = callee:(&"SKIP " @Name) "( " body:Pattern ") "
    { return node('call', { callee, args: [{ kind: 'pattern', body, definition: null, span: body.span }] }); }
  / "NOT " "MATCHED " "ONLY "? &ArgumentEnd { return node('phrase', { key: text().trim() }); }
  / @Argument &ArgumentEnd
  / &(PatternName "( ") body:Pattern { return node('pattern', { body, definition: null }); }
