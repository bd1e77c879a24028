/** The platform's number for a condition, and what `%help` says of it: the cause, and then the usual cure. */
export type Entry = readonly [number: number, explanation: string];

/** The entries of one subject, by name. */
export type Subject = Readonly<Record<string, Entry>>;
