import { isDataOf } from "../compile/sheet-names.js";
import { defineOutput } from "../outputs/output.js";
import { BUNDLES_OUTPUT } from "./atlas/bundles.js";
import { SPRITE_KINDS } from "./table.js";

/** Brings the kinds of sprite to the config, and writes the data files of those that have any. */
const KINDS_OUTPUT = defineOutput({
  kinds: SPRITE_KINDS,
  writes: (path, _settings, rules) => rules.some(({ target, options }) => options.kind.data && isDataOf(target, path)),
  async emit(sprites, { warn, disk }) {
    for (const sprite of sprites) await sprite.options.kind.check?.(sprite, disk);
    return SPRITE_KINDS.flatMap((kind) => {
      const own = sprites.filter(({ options }) => options.kind === kind);
      return kind.data?.emit(own, warn) ?? [];
    });
  },
});

export const KIND_OUTPUTS = [KINDS_OUTPUT, BUNDLES_OUTPUT] as const;
