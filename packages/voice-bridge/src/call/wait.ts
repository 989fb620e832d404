const POLL_MS = 20;

/** Waits while the condition holds, but no longer than this. */
export async function waitWhile(condition: () => boolean, milliseconds: number): Promise<void> {
  for (let waited = 0; condition() && waited < milliseconds; waited += POLL_MS) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}
