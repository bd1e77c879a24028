Record
  = "{ " base:(&(BracketedPath TypedAhead) "( " @Expression ") ")? body:RecordBody "} " { return node('record', { base, ...body }); }
  / "RECORD " base:("( " @Expression ") ")? body:RecordBody "END " { return node('record', { base, ...body }); }

// Tells `{(base) STRING name}` from a first field that is cast.
TypedAhead = TypeModifier / "SET " "OF " / Name Name

RecordBody = settings:(", " @RecordOption)* members:RecordMembers { return { options: settings, members }; }

RecordOption = &("MAXLENGTH " / "MAXSIZE " / "LOCALE ") @OptionCall / &"PACKED " @Name

// Not a Postfix, which would run on into a first field that starts with a bracket.
OptionCall = callee:Name "( " args:Arguments ") " { return node('call', { callee, args }); }

// Tells `RECORD, MAXLENGTH(9) … END` from the keyword in `SORT(ds, RECORD, LOCAL)`.
RecordAfterComma = "MAXLENGTH " / "MAXSIZE " / "LOCALE " / "PACKED "

RecordMembers = "; "* @(@PayloadMark / @RecordMember MemberEnd)*
MemberEnd = (", " / "; ") "; "* / &("} " / "END " / "=> ")

PayloadMark = "=> " { return node('payload', {}); }

RecordMember
  = "IFBLOCK " "( " condition:Expression ") " members:RecordMembers "END " { return node('ifBlock', { condition, members }); }
  / Field

Field
  = name:FreeName attributes:FieldAttributes ":= " value:Expression
    { return node('field', { type: null, name, count: null, attributes, value }); }
  / first:Expression typed:TypedField?
    { return node('field', typed ? { type: first, ...typed } : { type: null, name: null, count: null, attributes: [], value: first }); }

TypedField
  = name:FreeName count:("[ " @Expression "] ")? attributes:FieldAttributes value:(":= " @Expression)?
    { return { name, count, attributes, value }; }

FieldAttributes = "{ " @Postfix|.., ", "| "} " / "" { return []; }
