/** Undefined if `action` throws an error of one of the expected classes. */
export function unlessThrown<T>(action: () => T, ...expected: (new (...operands: never) => Error)[]): T | undefined {
  try {
    return action();
  } catch (error) {
    if (expected.some((kind) => error instanceof kind)) return undefined;
    throw error;
  }
}
