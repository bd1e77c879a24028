/**
 * Whether a word occurs whole. The word is read as a regular expression.
 * @example Std.Uni.FindWord(U'un Café noir', U'café', TRUE) // TRUE
 */
EXPORT BOOLEAN FindWord(UNICODE src, UNICODE word, BOOLEAN ignore_case = FALSE) := FUNCTION
  bounded := U'\\b' + word + U'\\b';
  RETURN IF(ignore_case, REGEXFIND(bounded, src, NOCASE), REGEXFIND(bounded, src));
END;
