/** A mistake on the command line. It is reported as commander reports its own, with the exit code 2. */
export class UsageError extends Error {}

export function misuse(problem: string): never {
  throw new UsageError(problem);
}
