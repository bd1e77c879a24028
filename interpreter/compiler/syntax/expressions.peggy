// Operators, from the loosest to the tightest. As on the platform, the bitwise ones bind tighter than arithmetic.

Expression = Datum / Or

// Spares the items of a long set the descent through every level.
Datum = @(Literal / "- " operand:Literal { return node('unary', { operator: '-', operand }); }) &(", " / "} " / "] " / ") ")

Or = first:And rest:("OR " right:And { return ['OR', right]; })* { return rest.reduce(binary, first); }
And = first:Not rest:("AND " right:Not { return ['AND', right]; })* { return rest.reduce(binary, first); }
Not = ("NOT " / "~ ") operand:Not { return node('unary', { operator: 'NOT', operand }); } / Comparison

Comparison = left:Order complete:ComparisonTail? { return complete ? complete(left) : left; }

ComparisonTail
  = operator:ComparisonOperator right:Order { return (left) => binary(left, [operator, right]); }
  / not:Negation? "IN " right:Order { return (left) => negate(not, binary(left, ['IN', right])); }
  / not:Negation? "BETWEEN " low:Order "AND " high:Order
    { return (value) => negate(not, { kind: 'between', value, low, high, span: between(value, high) }); }

Negation = "NOT " / "~ "

ComparisonOperator
  = "!= " { return '<>'; }
  / ("= " / "<> " / "<= " / ">= " / "< " !") " / "> ") { return token().key; }

Order = first:Shift rest:(@OrderOperator @Shift)* { return rest.reduce(binary, first); }
Shift = first:Sum rest:(@ShiftOperator @Sum)* { return rest.reduce(binary, first); }
Sum = first:Product rest:(@SumOperator @Product)* { return rest.reduce(binary, first); }
Product = first:BitOr rest:(@ProductOperator @BitOr)* { return rest.reduce(binary, first); }
BitOr = first:BitAnd rest:(@BitOrOperator @BitAnd)* { return rest.reduce(binary, first); }
BitAnd = first:Unary rest:(@BitAndOperator @Unary)* { return rest.reduce(binary, first); }

OrderOperator = "<=> " { return token().key; }
ShiftOperator = ("<< " / ">> ") { return token().key; }
SumOperator = ("+ " / "- ") { return token().key; }
ProductOperator = ("* " / "/ " / "% " / "DIV ") { return token().key; }
BitOrOperator = ("| " / "^ ") { return token().key; }
BitAndOperator = ("& " / "&& ") { return token().key; }

Unary
  = operator:("- " / "+ " / "BNOT ") operand:Unary { return node('unary', { operator: operator.trim(), operand }); }
  / "WITHIN " &Name parents:Postfix { return node('call', { callee: word('WITHIN'), args: [parents] }); }
  / "( " "> " type:Type "< " ") " operand:Unary { return node('call', { callee: word('TRANSFER'), args: [operand, type] }); }
  / &CastAhead "( " type:Type ") " operand:Unary { return node('cast', { type, operand }); }
  / Postfix

// After a name in brackets, only something that cannot continue an expression shows that the name is a type.
// The checker settles `(T)-x`, `(T)(x)` and `(T)[x]`.
CastAhead
  = "( " (TypeModifier / "SET " "OF " / TypeWord ") " / "TYPEOF " "( ")
  / BracketedPath (!"IN " Name / Literal / Folder / "BNOT " / "\u0003 ")

BracketedPath = "( " (Name / Folder) (". " AnyName)* ") "

Postfix
  = bracketed:(&BracketedPath { return true; })? first:Primary rest:Suffix*
    {
      const chain = (start, suffixes) =>
        suffixes.reduce((object, [make, end], index) => ({ ...make(object, index > 0), span: options.joinSpans(object.span, end) }), start);
      const otherwise = chain(first, rest);
      const next = bracketed && rest[0]?.[0](first);
      const operand = next?.args?.length === 1 ? next.args[0] : next?.items && { kind: 'list', items: next.items, span: rest[0][1] };
      return operand ? node('cast', { type: first, operand: chain(operand, rest.slice(1)), otherwise }) : otherwise;
    }

Suffix
  = ". " name:AnyName { return [(object) => ({ kind: 'member', object, name }), span()]; }
  / ". " "< " field:Postfix "> " { return [(object) => ({ kind: 'selection', object, field }), span()]; }
  / "( " args:Arguments ") " { return [(callee, isChained) => ({ kind: 'call', callee, args, ...(isChained && { isChained }) }), span()]; }
  / "[ " "NOBOUNDCHECK "? subscript:Subscript "] " { return [(object) => ({ ...subscript, object }), span()]; }

Subscript
  = ".. " to:Expression { return { kind: 'range', from: null, to, common: false }; }
  / first:Expression rest:(RangeEnd / (", " @Expression)*)
    { return Array.isArray(rest) ? { kind: 'index', items: [first, ...rest] } : { kind: 'range', from: first, ...rest }; }

RangeEnd = ".. " to:("* " / Expression)? { return to === '* ' ? { to: null, common: true } : { to, common: false }; }

Primary
  = Literal
  / "\u0003 " { return token().tree; }
  / Record
  / Embedded
  / "RULE " "TYPE " "( " type:Expression ") " { return node('modified', { modifier: 'RULE', type }); }
  / "SET " "OF " element:Type { return node('setOf', { element }); }
  / modifier:TypeModifier type:Postfix { return node('modified', { modifier, type }); }
  / "CHOOSEN " ": " "ALL " { return word('CHOOSEN:ALL'); }
  / &"TYPE " callee:Name "( " plugin:Name ": " args:Arguments ") " { return node('call', { callee, args: [plugin, ...args] }); }
  / ParseCall
  / FreeName
  / Folder
  / &"< " "< " field:Postfix "> " { return node('selection', { object: null, field }); }
  / &"@ " "@ " parameters:Parameters "\u0003 " { return node('lambda', { parameters, body: options.tokenAt(range().end - 1).tree }); }
  / levels:"^ "+ ". " name:AnyName { return node('outer', { levels: levels.length, name }); }
  / "( " "+ " ") " { return word('(+)'); }
  / "( " @Expression ") "
  / "[ " items:Expression|.., ", " / "; "| "] " { return node('list', { items }); }
  / &{ return token()?.kind === 'directive'; } [^ ]+ " " { return named(); }

Type = Postfix

TypeModifier
  = "UNSIGNED " &(("INTEGER" / "DECIMAL" / "UNSIGNED") [0-9_]* " ") { return 'UNSIGNED'; }
  / ("PACKED " / "BIG_ENDIAN " / "LITTLE_ENDIAN " / "ASCII " / "EBCDIC ") &(TypeWord / TypeModifier / "TYPEOF " "( ") { return token().key; }
  / ("GROUPED " / "LINKCOUNTED " / "_LINKCOUNTED_ " / "STREAMED " / "EMBEDDED " / "_ARRAY_ " / "VIRTUAL " / "ANY ")
    &("DATASET " / "DICTIONARY " / "ROW " / TypeModifier) { return token().key; }

TypeWord
  = ("BOOLEAN" / "INTEGER" / "UNSIGNED" / "REAL" / "U"? "DECIMAL" / ("VAR" / "Q")? "STRING" / "DATA" / "VAR"? "UNICODE" / "UTF8")
    [0-9_]* " "

Arguments = &") " { return []; } / Argument|1.., ", " / "; "|

Argument
  = &(", " / ") ") { return node('omitted', {}); }
  / "NAMED "? name:AnyName ":= " value:Expression { return node('named', { name, value }); }
  / "EXCEPT " operand:Expression { return node('except', { operand }); }
  / "WHOLE "? "RECORD " &(") " / ", " !RecordAfterComma) { return word('RECORD'); }
  / "KEEP " &(Name / Literal) count:Expression { return node('call', { callee: word('KEEP'), args: [count] }); }
  / !(TypeModifier / "SET " "OF " / "ROW " / "WITHIN ") (!"IN " Name)|2..3| &(", " / ") ") { return node('phrase', { key: text().trim() }); }
  / "ROW " type:(&Name @Type) { return node('modified', { modifier: 'ROW', type }); }
  / Interval { return node('interval', {}); }
  / first:Expression complete:ArgumentTail? { return complete ? node(...complete(first)) : first; }

ArgumentTail
  = "=> " value:Expression { return (condition) => ['arrow', { condition, value }]; }
  / Interval { return () => ['interval', {}]; }
  / &"{ " "{ " (Name ":= " Name (", " / "; ")?)+ "} " { return () => ['fieldMap', {}]; }

Interval = &".. " ".. " Expression?

Literal
  = "\u0001 " { return node('number', { text: token().text }); }
  / "\u0002 " { return node('string', { text: token().text }); }

Name = !Reserved @AnyName
// These words are free to be names wherever they could not have their own meaning.
FreeName = Name / &("AND " / "OR " / "DIV " / "BETWEEN " / ("RETURN " / "EXCEPT ") !(Name / Literal / "( ")) @AnyName
AnyName "a name" = [A-Z_] [^ ]* " " { return named(); }
// `$1` is not a folder but a part of a rule's match. It can stand in the same places.
Folder = ("$" [0-9]* " " / "#$ ") { return named(); }

// IN is not here: programs use it as a name, and it is an operator only after an operand.
Reserved
  = "AND " / "OR " / "NOT " / "BETWEEN " / "DIV " / "BNOT " / "END " / "ENDMACRO " / "RECORD " / "IFBLOCK "
  / "EXPORT " / "SHARED " / "RETURN " / "EXCEPT "
