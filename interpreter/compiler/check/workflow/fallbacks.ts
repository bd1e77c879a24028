import { call, cast, deferred, isolated } from '../../../ir/build.js';
import type { Node, Typed } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { readable } from '../../../ir/routines/texts.js';
import { isString, STRING, UTF8, type Type } from '../../../language/types/type.js';
import { settled } from './workflow-item.js';

/** `body`, or `handler` if that fails. FAILCODE and FAILMESSAGE can be used in the handler, which has the same type. */
export function withFallback<T extends Type>(body: Typed<T>, handler: Node): Typed<T> {
  return op.catching.make(body.type, { input: deferred(settled(body)), handler: isolated(settled(handler)) });
}

/** A scalar as the text of a message. */
export function asMessage(value: Node): Node {
  return isString(value.type) ? call(readable, UTF8, cast(value, STRING)) : cast(value, UTF8);
}
