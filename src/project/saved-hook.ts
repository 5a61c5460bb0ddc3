import { resolve } from "node:path";
import type { Sprite } from "../compile/compile.js";
import type { ResolvedConfig } from "../config/resolve.js";
import { messageOf, PolymerError } from "../errors.js";
import { pixelSize } from "../model.js";
import { urlsFrom } from "../outputs/urls.js";

/** `onSpriteSaved` in the form that a commit calls: by path, and only for sheets and the files of symbols. */
export function savedHookFor(
  { root, settings: { onSpriteSaved } }: ResolvedConfig,
  sprites: Sprite[],
): ((path: string) => Promise<unknown> | undefined) | undefined {
  if (!onSpriteSaved) return undefined;
  const urlOf = urlsFrom("_", root);
  const sheets = sprites.flatMap((sprite) => [
    ...sprite.pages.flatMap((page, at) => page.sheets.map((sheet) => ({ sprite, page, at, sheet }))),
    ...(sprite.symbolFiles ?? []).map((sheet) => ({ sprite, page: sheet, at: 0, sheet })),
  ]);
  const byPath = new Map(sheets.map((found) => [found.sheet.path, found]));
  return (path) => {
    const found = byPath.get(path);
    if (!found) return undefined;
    const { sprite, page, at, sheet } = found;
    const { density, format, bytes } = sheet;
    const place = { path: resolve(root, path), url: urlOf(sprite, sheet), sprite: sprite.name, page: at };
    const saved = { ...place, density, format, bytes, ...pixelSize(page, sheet) };
    return (async () => onSpriteSaved(saved))().catch((cause: unknown) => {
      throw new PolymerError("config", `\`onSpriteSaved\` failed for ${path}, which is written: ${messageOf(cause)}`, {
        cause,
      });
    });
  };
}
