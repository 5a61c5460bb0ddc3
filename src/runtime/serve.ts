import { type Format, SHEET_FORMATS } from "../formats/sheet/table.js";
import { type Records, SHEET_NAME } from "./records.js";

interface Answer {
  status: number;
  headers: Record<string, string>;
  body?: Uint8Array;
}

/** The parts of Node's request and response that are used. */
interface NodeRequest {
  url?: string;
  originalUrl?: string;
  method?: string;
  headers: { "if-none-match"?: string };
}

interface NodeResponse {
  writeHead(status: number, headers?: Record<string, string>): { end(body?: Uint8Array): unknown };
}

export interface Server {
  /** For Node's `http`, Express and Connect. Requests for anything but a sheet go on to `next`. */
  middleware(request: NodeRequest, response: NodeResponse, next?: (error?: unknown) => void): Promise<void>;
  /** The web-standard form. It answers 404 for anything but a stored sheet. */
  fetch(request: Request): Promise<Response>;
}

const NOT_FOUND: Answer = { status: 404, headers: { "cache-control": "no-store" } };

/** A request can only name a stored sheet: nothing here builds, and no other text reaches the store. */
export function serverFor(records: Records, urlPattern: string): Server {
  const [before, after] = new URL(urlPattern, "http://host/").pathname.split(":filename");

  const sheetIn = (url: string): string | undefined => {
    const [path] = url.split("?");
    const name =
      path.startsWith(before) && path.endsWith(after) ? path.slice(before.length, path.length - after.length) : "";
    return SHEET_NAME.test(name) ? name : undefined;
  };

  const answer = async (
    name: string | undefined,
    method: string | undefined,
    ifNoneMatch: string | null | undefined,
  ): Promise<Answer> => {
    if (name === undefined) return NOT_FOUND;
    if (method !== "GET" && method !== "HEAD") return { status: 405, headers: { allow: "GET, HEAD" } };
    const data = await records.sheet(name);
    if (!data) return NOT_FOUND;
    const [stem, format] = name.split(".");
    const etag = `"${stem}"`;
    const headers = { etag, "cache-control": "public, max-age=31536000, immutable" };
    if (ifNoneMatch?.split(",").some((tag) => [etag, `W/${etag}`, "*"].includes(tag.trim())))
      return { status: 304, headers };
    const about = {
      "content-type": SHEET_FORMATS[format as Format].mediaType,
      "content-length": String(data.length),
      "x-content-type-options": "nosniff",
    };
    return { status: 200, headers: { ...headers, ...about }, body: method === "GET" ? data : undefined };
  };

  return {
    async middleware(request, response, next) {
      // Express takes the path that it is mounted at off `url`.
      const name = sheetIn(request.originalUrl ?? request.url ?? "");
      if (name === undefined && next) return next();
      try {
        const { status, headers, body } = await answer(name, request.method, request.headers["if-none-match"]);
        response.writeHead(status, headers).end(body);
      } catch (error) {
        if (next) next(error);
        else response.writeHead(500).end();
      }
    },
    async fetch(request) {
      const { status, headers, body } = await answer(
        sheetIn(new URL(request.url).pathname),
        request.method,
        request.headers.get("if-none-match"),
      );
      return new Response(body as BodyInit | undefined, { status, headers });
    },
  };
}
