/** A failure that a person can act on: `message` names the cause and `hint` the cure. */
export class MnemoError extends Error {
  override readonly name = "MnemoError";
  /** Stable, in snake case, for programs to branch on. */
  readonly code: string;
  readonly hint: string;

  constructor(message: string, options: { code: string; hint: string; cause?: unknown }) {
    super(message, { cause: options.cause });
    this.code = options.code;
    this.hint = options.hint;
  }
}

/** The system's code for a failed call, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

const FULL = { code: "disk_full", hint: "Free some space, then try again." };
const DENIED = {
  code: "permission_denied",
  hint: "Check its owner and mode, or set MNEMO_HOME to a folder of yours.",
};
const MISPLACED = { code: "bad_path", hint: "Move aside what is in the way, or correct the path." };

const FILE_FAULTS: Record<string, { cause: string; code: string; hint: string }> = {
  ENOSPC: { cause: "the disk is full", ...FULL },
  EDQUOT: { cause: "the disk quota is used up", ...FULL },
  EFBIG: { cause: "it is at the system's limit on file size", ...FULL, hint: "Raise the limit (ulimit -f)." },
  EACCES: { cause: "permission is denied", ...DENIED },
  EPERM: { cause: "permission is denied", ...DENIED },
  EROFS: { cause: "the file system is read-only", ...DENIED },
  EISDIR: { cause: "it is a folder", ...MISPLACED },
  ENOTDIR: { cause: "part of that path is not a folder", ...MISPLACED },
  EEXIST: { cause: "a file of that name is in the way", ...MISPLACED },
  ENOENT: { cause: "it does not exist", code: "not_found", hint: "Check the path." },
  NO_FOLDER: { cause: "a folder cannot be made there, as on a read-only file system", ...DENIED },
};

/** Node's recursive `mkdir` reports a read-only file system as a missing folder. */
function faultOf(error: unknown): string {
  const code = errorCode(error) ?? "";
  const inMkdir = error instanceof Error && "syscall" in error && error.syscall === "mkdir";
  return inMkdir && code === "ENOENT" ? "NO_FOLDER" : code;
}

/** Explains a failed file operation. `action` completes "Cannot …", as in "write". */
export function fileError(action: string, path: string, cause: unknown): MnemoError {
  if (cause instanceof MnemoError) return cause;
  const fault = FILE_FAULTS[faultOf(cause)] ?? {
    cause: cause instanceof Error ? cause.message : String(cause),
    code: "file_error",
    hint: "Check the disk and the file, then try again.",
  };
  return new MnemoError(`Cannot ${action} ${path}: ${fault.cause}.`, {
    code: fault.code,
    hint: fault.hint,
    cause,
  });
}

/** Whatever was thrown, in the form that is shown to people. */
export function toMnemoError(error: unknown): MnemoError {
  if (error instanceof MnemoError) return error;
  // The hearth's client has an error class of its own, which explains itself as well.
  if (error instanceof Error && "code" in error && "hint" in error)
    return new MnemoError(error.message, {
      code: String(error.code),
      hint: String(error.hint),
      cause: error,
    });
  if (error instanceof Error && "path" in error && typeof error.path === "string") {
    return fileError("use", error.path, error);
  }
  return new MnemoError(error instanceof Error ? error.message : String(error), {
    code: "internal",
    hint: "This is a fault in mnemo. Please report it.",
    cause: error,
  });
}
