/** Texts as messages, keys and bytes. */
import { encodeUtf8, readableText, trimRight } from '../../language/values/text.js';
import { routine } from '../routine.js';

export const readable = routine('readable', (bytes: string) => readableText(bytes));
export const trimText = routine('trimText', (text: string) => trimRight(text));
export const utf8Bytes = routine('utf8Bytes', (text: string) => encodeUtf8(text));
