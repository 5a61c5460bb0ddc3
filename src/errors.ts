export type ErrorCode = "usage" | "config" | "source" | "limit" | "output";

/** A fault that the user can mend. The message names the file or option, the cause and the remedy. */
export class PolymerError extends Error {
  override readonly name = "PolymerError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** Throws all the faults as one, so that a single run shows everything there is to mend. */
export function throwAll(errors: PolymerError[]): void {
  if (errors.length === 0) return;
  if (errors.length === 1) throw errors[0];
  const messages = new Set(errors.map((error) => error.message));
  throw new PolymerError(errors[0].code, [...messages].join("\n"), { cause: errors });
}

/** Like `Promise.all`, but waits for every piece of work and reports every fault. */
export async function allOrEveryError<T>(work: Promise<T>[]): Promise<T[]> {
  const values: T[] = [];
  const errors: PolymerError[] = [];
  for (const outcome of await Promise.allSettled(work)) {
    if (outcome.status === "fulfilled") values.push(outcome.value);
    else if (outcome.reason instanceof PolymerError) errors.push(outcome.reason);
    else throw outcome.reason;
  }
  throwAll(errors);
  return values;
}

/** Like `items.map`, but reports every fault. */
export function mapOrEveryError<T, R>(items: T[], work: (item: T, index: number) => R): R[] {
  const values: R[] = [];
  const errors: PolymerError[] = [];
  items.forEach((item, index) => {
    try {
      values.push(work(item, index));
    } catch (error) {
      if (!(error instanceof PolymerError)) throw error;
      errors.push(error);
    }
  });
  throwAll(errors);
  return values;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function systemCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

const SYSTEM_CAUSES: Record<string, string> = {
  EACCES: "permission is denied. Check the permissions of the file and its folder",
  EPERM: "permission is denied. Check the permissions of the file and its folder",
  EROFS: "the file system is read-only. Choose another place",
  ENOSPC: "the disk is full. Free some space and run again",
  EDQUOT: "the disk quota is used up. Free some space and run again",
  EFBIG: "the file is larger than the system allows. Raise the file size limit",
  EISDIR: "it is a folder. Name a file instead",
  ENOTDIR: "a part of its path is a file, not a folder. Move that file or choose another place",
  EEXIST: "a part of its path is a file, not a folder. Move that file or choose another place",
  ENOENT: "it does not exist. Check the path",
  ELOOP: "its symbolic links form a loop. Mend the link",
  ENAMETOOLONG: "its name is too long. Choose a shorter one",
};

/** Words a failed file operation. */
export function fileError(action: "read" | "write", path: string, cause: unknown): PolymerError {
  const reason = SYSTEM_CAUSES[systemCode(cause) ?? ""] ?? messageOf(cause);
  return new PolymerError(action === "read" ? "source" : "output", `Cannot ${action} ${path}: ${reason}.`, { cause });
}

/** Runs a function from the user's config, so that its failure names the option. */
export function callUserFunction<T>(what: string, call: () => T): T {
  try {
    return call();
  } catch (cause) {
    throw new PolymerError("config", `${what} failed: ${messageOf(cause)}`, { cause });
  }
}
