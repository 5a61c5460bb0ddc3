import { isUtf8 } from "node:buffer";
import { readFile, stat } from "node:fs/promises";
import { unescape } from "node:querystring";
import { fileURLToPath } from "node:url";
import { fileError, messageOf, PolymerError } from "../errors.js";
import { checkLimit } from "../support/limits.js";
import { shownUrl, withoutSecrets } from "./secrets.js";

type Located = string | URL | Uint8Array;

/** A file's path, an http(s) URL, the bytes themselves, or a function that gives one of those and is called only on a miss. */
export type MapSource = Located | (() => Located | Promise<Located>);

export interface SourceRules {
  origins: Set<string>;
  timeout: number;
  maxSourceBytes: number;
}

/** Ends a redirect loop. More would follow longer chains, at the cost of a request each. */
const MAX_REDIRECTS = 5;

export async function loadSource(identifier: string, given: MapSource, rules: SourceRules): Promise<Uint8Array> {
  const source = typeof given === "function" ? await inTime(identifier, given, rules.timeout) : given;
  const checkSize = (bytes: number): void =>
    checkLimit(
      `The source "${identifier}"`,
      bytes,
      "bytes or more",
      rules.maxSourceBytes,
      "Scale it down, or raise `maxSourceBytes`.",
    );

  if (source instanceof Uint8Array) {
    checkSize(source.length);
    // A view would take its whole buffer along to the worker.
    return source.length === source.buffer.byteLength ? source : new Uint8Array(source);
  }
  if (typeof source !== "string" && !(source instanceof URL)) {
    throw new PolymerError(
      "usage",
      `The source "${identifier}" must be a path, a URL, a buffer, or a function that gives one.`,
    );
  }
  if (source instanceof URL ? source.protocol !== "file:" : /^[a-z][a-z\d+.-]+:\/\//i.test(source))
    return download(String(source), rules, checkSize);

  const path = source instanceof URL ? fileURLToPath(source) : source;
  try {
    const stats = await stat(path);
    if (!stats.isFile())
      throw new PolymerError("source", `The source "${identifier}" is ${path}, which is not a file.`);
    checkSize(stats.size);
    return await readFile(path);
  } catch (error) {
    throw error instanceof PolymerError ? error : withoutSecrets(fileError("read", path, error), [path]);
  }
}

/** One that never settled would keep its build's turn for ever. */
function inTime(identifier: string, source: () => Located | Promise<Located>, timeout: number): Promise<Located> {
  let timer: NodeJS.Timeout;
  return new Promise<Located>((resolve, reject) => {
    const message = `The function for the source "${identifier}" took longer than \`timeout\` (${timeout} ms). Make it quicker, or raise that.`;
    timer = setTimeout(() => reject(new PolymerError("source", message)), timeout);
    Promise.resolve(source()).then(resolve, reject);
  }).finally(() => clearTimeout(timer));
}

async function download(
  address: string,
  { origins, timeout }: SourceRules,
  checkSize: (bytes: number) => void,
): Promise<Uint8Array> {
  // It has no cause, since those of `fetch` and `URL` hold the whole address.
  const failure = (reason: string): PolymerError =>
    new PolymerError("source", `Cannot fetch ${shownUrl(address)}: ${reason}.`);
  const signal = AbortSignal.timeout(timeout);
  try {
    let url = new URL(address);
    const passwords = new Map<string, string>();
    for (let hop = 0; hop <= MAX_REDIRECTS; hop++) {
      if (!origins.has(url.origin)) {
        const origin = `${url.protocol}//${url.host}`;
        const subject = hop > 0 ? `it redirects to ${origin}, which` : origin;
        throw failure(`${subject} is not listed in \`origins\``);
      }
      if (url.username || url.password) passwords.set(url.origin, basicAuthorization(url));
      url.username = url.password = "";
      const authorization = passwords.get(url.origin);
      const response = await fetch(url, {
        redirect: "manual",
        signal,
        headers: authorization ? { authorization } : {},
      });
      if (response.status === 200) return await readBody(response, checkSize);
      await response.body?.cancel();
      const location = response.headers.get("location");
      if (response.status < 300 || response.status > 399 || !location)
        throw failure(`the server answered ${response.status}`);
      // A header is read as Latin-1, and browsers take this one for UTF-8.
      const bytes = Buffer.from(location, "latin1");
      url = new URL(bytes.toString("latin1") === location && isUtf8(bytes) ? bytes.toString() : location, url);
    }
    throw failure(`it redirects more than ${MAX_REDIRECTS} times`);
  } catch (error) {
    if (error instanceof PolymerError) throw error;
    if (signal.aborted) throw failure(`it took longer than \`timeout\` (${timeout} ms)`);
    throw failure(messageOf((error as Error).cause ?? error));
  }
}

/** `fetch` refuses a URL with a password in it. */
function basicAuthorization({ username, password }: URL): string {
  return `Basic ${Buffer.from(`${unescape(username)}:${unescape(password)}`).toString("base64")}`;
}

/** Counts the bytes as they come, since the stated length may be missing, wrong, or that of a compressed body. */
async function readBody({ body, headers }: Response, checkSize: (bytes: number) => void): Promise<Uint8Array> {
  const reader = body?.getReader();
  const chunks: Uint8Array[] = [];
  try {
    checkSize(Number(headers.get("content-length")) || 0);
    let bytes = 0;
    for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
      checkSize((bytes += next.value.length));
      chunks.push(next.value);
    }
  } finally {
    await reader?.cancel().catch(() => undefined);
  }
  return Buffer.concat(chunks);
}
