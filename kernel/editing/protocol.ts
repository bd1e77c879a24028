// What an editor asks of the kernel: the problems of code that is being typed, and the origins of outputs.

/** An error or a warning as an editor shows it. Offsets count UTF-16 units. */
export interface Problem {
  readonly start: number;
  readonly end: number;
  readonly severity: 'error' | 'warning' | 'info';
  /** Such as `Error C2167`. */
  readonly title: string;
  readonly message: string;
  /** Further lines: what to try, and where the fault lies if not in what is underlined. */
  readonly details: readonly string[];
}

/** A cell, with the code cells above it. Or else a file, by its path from the kernel's folder. */
export type Draft = {
  /** Names the editor. A question from it makes its earlier ones needless, and those are answered with nothing. */
  readonly editor: string;
  readonly code: string;
} & ({ readonly above: readonly string[] } | { readonly path: string });

/** One definition of a name. */
export interface Version {
  readonly key: string;
  readonly name: string;
  /** Equal for equal texts, in any kernel. */
  readonly digest: string;
}

/** A run of a cell, by the number in its prompt. Given `code`, it must also have been a run of that code. */
export interface RunId {
  readonly number: number;
  readonly code?: string | undefined;
}

export interface Origins {
  /** For each run that was asked about, what its outputs were computed from. It is null if there was no such run. */
  readonly used: readonly (readonly Version[] | null)[];
  /** The digest of the latest definition of each name, by its key. */
  readonly latest: Readonly<Record<string, string>>;
}

export interface EditingServices {
  problems: { question: Draft; answer: readonly Problem[] };
  origins: { question: readonly RunId[]; answer: Origins };
}
