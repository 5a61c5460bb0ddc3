import { FILE_PROVIDER } from "./files/file-provider.js";
import { ICONIFY_PROVIDER } from "./iconify/iconify-provider.js";
import type { Found, FoundFile, SourceContext, SourceProvider } from "./provider.js";

/** The first that handles a pattern lists its sources. */
export const PROVIDERS: SourceProvider[] = [ICONIFY_PROVIDER, FILE_PROVIDER];

/** The files that the patterns match, in order and each once. A pattern that starts with `!` leaves files out. */
export async function findSources(
  patterns: string[],
  providers: SourceProvider[],
  context: SourceContext,
): Promise<Found> {
  const refusals = patterns.filter((pattern) => pattern.startsWith("!")).map((pattern) => pattern.slice(1));
  const providerOf = (pattern: string): SourceProvider =>
    providers.find(({ handles }) => handles(pattern)) as SourceProvider;
  const groups = new Map<string, Map<string, FoundFile>>();
  for (const pattern of patterns.filter((one) => !one.startsWith("!"))) {
    const provider = providerOf(pattern);
    const own = refusals.filter((refusal) => providerOf(refusal) === provider);
    for (const [name, files] of await provider.list(pattern, own, context)) {
      const group = groups.get(name) ?? new Map<string, FoundFile>();
      for (const file of files) if (!file.isUnlisted || !group.has(file.path)) group.set(file.name ?? file.path, file);
      groups.set(name, group);
    }
  }
  return new Map([...groups].map(([name, files]) => [name, [...files.values()]]));
}
