// @start Statement Header Expression
// @include expressions.peggy external.peggy records.peggy patterns.peggy
//
// Tokens to a syntax tree (tree.ts), one statement at a time. The input is the tokens in a normal form, each followed
// by one blank: words in upper case, and a class mark for the rest (see parser.ts). Block structures have been read
// already, and arrive as one token that holds their tree.
{
  let peeked;
  const token = () => options.tokenAt(offset());
  const span = () => options.spanOf(range());
  const node = (kind, parts) => Object.assign(parts, { kind, span: span() });
  const named = () => node('name', { text: token().text, key: token().key });
  const word = (key) => node('name', { text: key, key });
  const between = (first, last) => options.joinSpans(first.span, last.span);
  const binary = (left, [operator, right]) => ({ kind: 'binary', operator, left, right, span: between(left, right) });
  const negate = (not, operand) => (not ? { kind: 'unary', operator: 'NOT', operand, span: operand.span } : operand);
}

Statement
  = Import
  / "RETURN " value:Expression { return node('return', { value }); }
  / &{ return options.hasAssignment; } @(Assignment / PatternDefinition / FeatureDefinition / Definition)
  / &{ return !options.hasAssignment; } @(FeatureDefinition / Declaration / Action)

Assignment
  = "SELF " path:(". " @AnyName)* selected:(". " "< " @Postfix "> ")? ":= " value:Expression
    { return node('assignment', { path, selected, value }); }

Definition
  = header:Header ":= " FunctionHint? value:(Service / DefinedValue) services:Services { return node('definition', { ...header, value, services }); }

DefinedValue
  = value:Expression attributes:(&"{ " @FieldAttributes)? { return attributes ? node('attributed', { type: value, attributes }) : value; }

// Whether the platform compiles a function on its own or inlines it.
FunctionHint = ("DEFINE " / "INLINE ") &(Name / Literal / "NOT " / "( " / "\u0003 ")

Declaration = &("EXPORT " / "SHARED ") header:Header { return node('definition', { ...header, value: null, services: [] }); }

Action = value:Expression services:Services { return node('action', { value, services }); }

Services = ": " @Postfix|1.., ", "| / "" { return []; }

Header
  = visibility:Visibility isVirtual:("VIRTUAL " !":= ")? type:(@Type &FreeName !VolatileMark)? name:FreeName
    parameters:Parameters? isVolatile:"VOLATILE "?
    { return { visibility, isMarkedLocal: text().startsWith('LOCAL '), isVirtual: !!isVirtual, type, name, parameters, isVolatile: !!isVolatile, span: span() }; }

// After a list of parameters, VOLATILE is not the name that is being defined.
VolatileMark = &{ return options.tokenAt(offset() - 1)?.key === ')'; } "VOLATILE " !"( "

Visibility
  = "EXPORT " { return 'export'; }
  / "SHARED " { return 'shared'; }
  / "LOCAL "? { return 'local'; }

Parameters = "( " @Parameter|.., ", "| ") "

Parameter
  = qualifiers:Qualifier* type:(@ParameterType &FreeName)? name:FreeName parameters:Parameters? fallback:("= " @Expression)?
    { return { qualifiers, type, name, parameters, fallback, span: span() }; }

ParameterType = "VIRTUAL " "RECORD " { return word('ANY'); } / Type

Qualifier "a name"
  = "ASSERT "? key:("CONST " / "NOCONST " / "OPT " / "OUT " / "<?> " / "<??> ") !(", " / ") " / "= ") { return key.trim(); }

Import
  = "IMPORT " paths:ImportPath|1.., ", "| from:("FROM " @ImportPath)? alias:("AS " @(Name / Star))?
    { return node('import', { paths, from, alias }); }

ImportPath = star:Star { return [star]; } / ImportStep|1.., ". "|
ImportStep = AnyName / Folder / "^ " { return named(); }
Star = "* " { return named(); }
