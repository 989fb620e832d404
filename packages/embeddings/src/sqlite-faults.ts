// The driver leaves SQLite's code off the errors of some calls, so faults are told by their words.
const DAMAGED =
  /^(no such (table|column)|table .* (has|already exists)|file is not a database|database disk image is malformed|malformed|(UNIQUE )?constraint failed|fts5: |vtable constructor failed|invalid fts5 file format|unsupported file format|SQL logic error)/;
const BUSY = /^(database (table )?is locked|locking protocol)/;

/** As the statements are fixed, a missing table or a broken constraint is damage too. */
export const isDamage = (error: unknown): boolean => error instanceof Error && DAMAGED.test(error.message);

/** Another process is writing. */
export const isBusy = (error: unknown): boolean => error instanceof Error && BUSY.test(error.message);
