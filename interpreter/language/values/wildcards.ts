import { LIMITS, overLimit } from '../diagnostics/limits.js';
import { EclError } from './error.js';

/** `?` stands for one element and `*` for any run. Only the latest `*` is ever retried, so this is never exponential. */
export function wildMatch(text: ArrayLike<string>, pattern: ArrayLike<string>): boolean {
  let afterStar = -1;
  let retryFrom = 0;
  let next = 0;
  let takenBack = 0;
  for (let at = 0; at < text.length;) {
    if (pattern[next] === '*') {
      afterStar = ++next;
      retryFrom = at;
    } else if (pattern[next] === '?' || pattern[next] === text[at]) {
      next++;
      at++;
    } else if (afterStar >= 0) {
      if ((takenBack += next - afterStar) > LIMITS.wildcardSteps.most) throw tooLong(text, pattern);
      next = afterStar;
      at = ++retryFrom;
    } else return false;
  }
  while (pattern[next] === '*') next++;
  return next === pattern.length;
}

function tooLong(text: ArrayLike<string>, pattern: ArrayLike<string>): EclError {
  const subject = `Matching a text of ${text.length} characters with a wildcard pattern of ${pattern.length}`;
  return new EclError(`${subject} takes ${overLimit(LIMITS.wildcardSteps)}.`);
}
