// @start Choice
// The text of PATTERN('…') to a pattern, as runtime/parse/grammar.ts has it. This is not the dialect of REGEXFIND:
// a backslash only takes away the special meaning of the next character.
{
  const { combine, ignoresCase } = options;
  const repeat = (item, { least, most, isMinimal }) => ({ kind: 'repeat', item, least, most, isMinimal });
  const literal = (text) => ({ kind: 'text', text, ignoresCase });
}

Choice = items:Sequence|1.., "|"| { return combine('choice', items); }
Sequence = items:Term* { return combine('sequence', items); }
Term = item:Atom repeats:Repeat* { return repeats.reduce(repeat, item); }

Repeat = bounds:Bounds minimal:"?"? { return { least: bounds[0], most: bounds[1], isMinimal: !!minimal }; }

Bounds
  = "*" { return [0, Infinity]; }
  / "+" { return [1, Infinity]; }
  / "?" { return [0, 1]; }
  / "{" count:Count "}" { return [count, count]; }
  / "{" least:Count? "," most:Count? "}" &{ return (least ?? 0) <= (most ?? Infinity); } { return [least ?? 0, most ?? Infinity]; }

Count = [0-9]+ { return Number(text()); }

Atom
  = "(?#" [^)]* ")" { return { kind: 'empty' }; }
  / "(?" behind:"<"? sign:[=!] test:Choice ")" { return { kind: behind ? 'after' : 'before', test, isNegated: sign === '!' }; }
  / "(" @Choice ")"
  / "[" negated:"^"? members:Member* "]" { return { kind: 'set', members, isNegated: !!negated, ignoresCase }; }
  / "^" { return { kind: 'first' }; }
  / "$" { return { kind: 'last' }; }
  / "." { return { kind: 'any' }; }
  / "\\" character:Character { return literal(character); }
  // As on the platform, a full stop is plain within a run of plain characters, and `{n}` repeats the whole run.
  / Plain (Plain ![*+?])* { return literal(text()); }

Plain = ![|*+?(){}[\]^$\\] Character

Member
  = "[:" name:$[a-z]i+ ":]" &{ return options.isClass(name.toLowerCase()); } { return name.toLowerCase(); }
  / low:Bound high:("-" @Bound)? { return [low, high ?? low]; }

Bound = !("]" / "[" [:.=]) "\\"? character:Character { return character.codePointAt(0); }
Character = $([\uD800-\uDBFF] [\uDC00-\uDFFF] / .)
