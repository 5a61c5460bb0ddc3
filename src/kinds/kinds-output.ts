import { isDataOf } from "../compile/sheet-names.js";
import { defineOutput } from "../outputs/output.js";
import { SPRITE_KINDS } from "./table.js";

/** Brings the kinds of sprite to the config, and writes the data files of those that have any. */
export const KINDS_OUTPUT = defineOutput({
  kinds: SPRITE_KINDS,
  writes: (path, _settings, rules) => rules.some(({ target, options }) => options.kind.data && isDataOf(target, path)),
  emit: (sprites, { warn }) =>
    SPRITE_KINDS.flatMap((kind) => {
      const own = sprites.filter(({ options }) => options.kind === kind);
      return kind.data?.emit(own, warn) ?? [];
    }),
});
