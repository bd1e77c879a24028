/**
 * Whether a word occurs whole. The word is read as a regular expression.
 * @example Std.Str.FindWord('a tall Tale', 'tale', TRUE) // TRUE
 */
EXPORT BOOLEAN FindWord(STRING src, STRING word, BOOLEAN ignore_case = FALSE) := FUNCTION
  bounded := '\\b' + word + '\\b';
  RETURN IF(ignore_case, REGEXFIND(bounded, src, NOCASE), REGEXFIND(bounded, src));
END;
