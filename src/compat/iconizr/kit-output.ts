import { defineOutput } from "../../outputs/output.js";
import { resolveKit } from "./kit-options.js";

export const KIT_OUTPUT = defineOutput({
  rule: { kind: "kit", call: "iconKit", resolve: resolveKit },
  reports: "kits",
  async emit(_sprites, context) {
    // A kit's files are slow to make, so they reach the writer through the cache.
    for (const rule of context.rules) await (await import("./build-kit.js")).buildKit(rule, context);
    return [];
  },
});
