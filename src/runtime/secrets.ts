import { PolymerError } from "../errors.js";

const ADDRESS = /(?:\b[a-z][a-z\d+.-]*:)?\/\/[^\s"']+/gi;

/** A URL as it may stand in a log: with no password, and with no query, which may be a signature. */
export function shownUrl(address: string): string {
  // In a URL that does not parse, a password may hold any sign.
  const credentials = URL.canParse(address) ? /\/\/[^/?#]*@/ : /\/\/.*@/s;
  return address.replace(credentials, "//").replace(/[?#].*/s, "");
}

/** The error with every URL in it made fit for a log. `known` are texts that may be URLs, with any signs in them. */
export function withoutSecrets(error: unknown, known: string[] = []): unknown {
  if (!(error instanceof PolymerError)) return error;
  const message = known
    .filter((text) => /\/\/|\/.*\?|\?.*=/.test(text))
    // One may be the start of another.
    .toSorted((a, b) => b.length - a.length)
    .reduce((text, secret) => text.replaceAll(secret, () => shownUrl(secret)), error.message)
    .replace(ADDRESS, shownUrl);
  // A log prints the cause too.
  return message === error.message ? error : new PolymerError(error.code, message);
}
