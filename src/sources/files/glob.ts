import picomatch from "picomatch";

/** More than any folder has files. A longer range is a slip, and would take all the memory. */
const LONGEST_RANGE = 100_000;

/** Tests text against a glob as a shell reads one. picomatch on its own takes some of those signs for a RegExp's. */
export function globTest(glob: string, dot: boolean = false): (text: string) => boolean {
  const tests = readingsOf(glob).map((reading) => oneReading(reading, dot));
  return tests.length === 1 ? tests[0] : (text) => tests.some((test) => test(text));
}

function oneReading(glob: string, dot: boolean): (text: string) => boolean {
  // picomatch takes `!(arrow).png` to refuse every name that starts so.
  const [whole, start, refused, end] = /^((?:[^[]|\[[^\]]*\])*?)!\(([^()]*)\)(.*)$/s.exec(glob) ?? [];
  if (whole !== undefined) {
    const matchesAny = oneReading(`${start}*${end}`, dot);
    const matchesRefused = oneReading(`${start}@(${refused})${end}`, dot);
    return (text) => matchesAny(text) && !matchesRefused(text);
  }
  // Without the flag, `**` stops at a line break in a name.
  const isMatch = picomatch(glob, { windows: false, posix: true, dot, expandRange, flags: "s" });
  return (text) => isMatch(text);
}

/** `(a|b)` is a choice, and other parentheses are text. After a sign that makes a shell's extglob, they may be either. */
function readingsOf(glob: string): string[] {
  const read = (asExtglob: boolean): string =>
    glob.replace(/\[[^\]]*\]|([!@?*+]?)\(([^()]*)\)/g, (whole, sign?: string, inner?: string) => {
      if (inner === undefined || sign === "@" || (sign === "!" && inner.includes("|"))) return whole;
      // `* (1).png` and `a*(1).png` are about copies, and never about a run of ones.
      if (asExtglob && sign && (sign !== "*" || /[|[*?]/.test(inner))) return whole;
      const before = sign === "!" || sign === "+" ? `\\${sign}` : sign;
      if (!inner.includes("|")) return `${before}[(]${inner}[)]`;
      return sign === "*" ? `*@(${inner})` : whole;
    });
  const readings = [read(false), read(true)];
  // People write `{ts, tsx}`.
  const tight = readings.map((one) => one.replace(/\{[^{}]*\}/g, (list) => list.replace(/, +/g, ",")));
  return [...new Set([...readings, ...tight])];
}

/** `{1..12}`, `{01..12}`, `{0..90..15}` and `{a..f}`. */
function expandRange(...parts: unknown[]): string {
  const [from, to, by = "1"] = parts.filter((part) => typeof part === "string");
  const isLetters = /^[a-z]$/i.test(from) && /^[a-z]$/i.test(to);
  const first = isLetters ? from.charCodeAt(0) : Number(from);
  const last = isLetters ? to.charCodeAt(0) : Number(to);
  const step = Math.max(1, Math.abs(Number(by)));
  const length = Math.floor(Math.abs(last - first) / step) + 1;
  if (![first, last, step].every(Number.isInteger) || length > LONGEST_RANGE) return "(?!)";
  const digits = [from, to].some((end) => /^0\d/.test(end)) ? Math.max(from.length, to.length) : 0;
  const values = Array.from({ length }, (_, at) => first + Math.sign(last - first) * at * step);
  const words = values.map((value) => (isLetters ? String.fromCharCode(value) : String(value).padStart(digits, "0")));
  return `(?:${words.map((word) => word.replace(/\W/g, "\\$&")).join("|")})`;
}
