// @start Tokens
// Text to tokens. It accepts any text: what is no token becomes an `invalid` one.
{
  const tokens = [];
  const add = (kind) => { const { start, end } = range(); tokens.push(options.token(kind, start, end)); };
}

Tokens = _ (Token _)* { return tokens; }

// The commonest tokens come first. A rule with a name records no expectations, which nothing here would read.
Token "a token"
  = [,;(){}[\]] { add('punctuation'); }
  / &[0-9] Number { add('number'); }
  / String { add('string'); }
  / Embed
  / CppBody { add('embedded'); }
  / ("BEGINC++"i / EmbedOpener) .* { add('invalid'); }
  / (WordText / "$" [0-9]+) { add('word'); }
  / Number { add('number'); }
  / Template { add('template'); }
  / "#" ("$" / WordText) { add('directive'); }
  / "/*" .* { add('invalid'); }
  / Punctuation { add('punctuation'); }
  / ("'''" .* / "'" [^\r\n]* / [\uD800-\uDBFF]? .) { add('invalid'); }

_ "blanks" = ([ \t\r\n\f\v\u00A0\u2000-\u200B\u202F\u3000\uFEFF\x1A]+ / ("//" / "#REGION"i) [^\r\n]* / "#ENDREGION"i / "/*" (!"*/" .)* "*/" / Signature)*

// What `ecl sign` puts around a file. The signature is not verified, since nothing here is reserved for signed code.
Signature
  = "-----BEGIN PGP SIGNED MESSAGE-----" ("\r"? "\n" [^\r\n]+)*
  / "-----BEGIN PGP SIGNATURE-----" (!SignatureEnd .)* SignatureEnd
SignatureEnd = "-----END PGP SIGNATURE-----"

WordText = [a-z_]i WordCharacter*
WordCharacter = [a-z0-9_$]i

// Digits run on into letters, so that 0Ax and 10d are one token and 1st is one bad number.
Number
  = ([0-9]+ "." !"." [0-9]* / "." [0-9]+) (Exponent / WordCharacter*)
  / [0-9]+ Exponent
  / [0-9] WordCharacter*
Exponent = "e"i [+-]? [0-9]+ !WordCharacter

String = ("u8"i / [uvqdx]i)? ("'''" (!"'''" ("\\" . / .))* "'''" / !"'''" "'" ([^'\\\r\n]+ / "\\" .)* "'")

Template = "%" (TemplateName "%" / "'" TemplateName "'%")
TemplateName = "{" [^}\r\n]* "}" / [a-z0-9_$:@]i*

Punctuation
  = "<=>" / "<??>" / "<?>" / ":=" / "=>" / "<=" / ">=" / "<>" / "!=" / "<<" / ">>" / ".." / "&&"
  / [-+*/%&|^~=<>()[\]{},;:.$@?]

CppBody = "BEGINC++"i (!"ENDC++"i .)* "ENDC++"i

// EMBED(language) is followed by code in that language, while EMBED(language, text) is not.
EmbedOpener = "EMBED"i _ "(" [^,:()]* (")" / ":")
Embed = &(EmbedOpener (!"ENDEMBED"i .)* "ENDEMBED"i) EmbedWord _ Bracketed EmbedBody
EmbedWord = "EMBED"i { add('word'); }
Bracketed = &"(" Token _ (Bracketed _ / !")" Token _)* Token
EmbedBody = (!"ENDEMBED"i .)* "ENDEMBED"i { add('embedded'); }
