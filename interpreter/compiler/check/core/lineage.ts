import type { RecordType } from '../../../language/types/type.js';

/** Which layouts have been written as `RECORD(base)`. A type holds only its fields, so that equal ones are one object. */
export class Lineage {
  private readonly bases = new WeakMap<RecordType, Set<RecordType>>();

  add(derived: RecordType, base: RecordType): void {
    if (derived.fields.length > base.fields.length)
      this.bases.set(derived, (this.bases.get(derived) ?? new Set<RecordType>()).add(base));
  }

  /** Whether a layout adds fields to `ancestor` by inheriting from it, in one step or several. */
  inherits(derived: RecordType | undefined, ancestor: RecordType): boolean {
    const bases = (derived && this.bases.get(derived)) ?? [];
    return [...bases].some((base) => base === ancestor || this.inherits(base, ancestor));
  }
}
