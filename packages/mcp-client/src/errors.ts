import { errorCode, MnemoError } from "@mnemo/home";

/** The HTTP status behind a failure, whichever transport reports it. */
export function statusOf(error: unknown): number | undefined {
  if (!(error instanceof Error)) return undefined;
  const status = "status" in error ? error.status : "code" in error ? error.code : undefined;
  return typeof status === "number" && status >= 400 && status < 600 ? status : statusOf(error.cause);
}

function causes(error: unknown): Error[] {
  return error instanceof Error ? [error, ...causes(error.cause)] : [];
}

/** The system's code for a network failure, such as `ECONNREFUSED`, which `fetch` buries. */
export function networkCode(error: unknown): string | undefined {
  return causes(error)
    .map(errorCode)
    .find((code) => code && /^(E[A-Z]+|EAI_\w+|UND_ERR_\w+)$|CERT/.test(code));
}

export function explain(server: string, error: unknown): MnemoError {
  const known = causes(error).find((cause) => cause instanceof MnemoError);
  if (known) return known;
  const fault = (code: string, message: string, hint: string) =>
    new MnemoError(message, { code, hint, cause: error });
  const status = statusOf(error);
  if (status === 401 || causes(error).some(({ name }) => name === "UnauthorizedError")) {
    const hint = `Run \`mnemo mcp auth ${server}\`, or correct its Authorization header.`;
    return fault("mcp_signed_out", "It wants credentials.", hint);
  }
  if (status) return fault("mcp_failed", `It answered HTTP ${status}.`, "Check its URL and headers.");
  const code = networkCode(error);
  if (code)
    return fault("mcp_unreachable", `It cannot be reached (${code}).`, "Check its URL, and that it runs.");
  const message = (error instanceof Error ? error.message : String(error)).slice(0, 2000);
  return fault("mcp_failed", message, "The server's own log may say more.");
}

/** Adds to the failure of a call that was sent that it may have run, unless the server refused or answered it. */
export function noteUnknownEnd(error: unknown, connectionLost: boolean): unknown {
  if (!(error instanceof MnemoError)) return error;
  const { message, code, hint, cause } = error;
  const status = statusOf(cause);
  const unanswered = status ? status >= 500 : connectionLost || code === "mcp_timeout";
  if (!unanswered || code === "mcp_signed_out" || networkCode(cause) === "ECONNREFUSED") return error;
  return new MnemoError(message, { code, hint: `The call may have had its effect. ${hint}`, cause });
}
