import { resolve } from "node:path";
import type { SavedHook } from "../config/options.js";
import { urlsFrom } from "../emit/url.js";
import { messageOf, PolymerError } from "../errors.js";
import type { Sprite } from "../model.js";

/** `onSpriteSaved` in the form that a commit calls: by path, and only for sheets. */
export function announcer(
  hook: SavedHook,
  sprites: Sprite[],
  root: string,
): (path: string) => Promise<unknown> | undefined {
  const urlOf = urlsFrom("_", root);
  const sheets = sprites.flatMap((sprite) =>
    sprite.pages.flatMap((page, at) => page.sheets.map((sheet) => ({ sprite, page, at, sheet }))),
  );
  const byPath = new Map(sheets.map((found) => [found.sheet.path, found]));
  return (path) => {
    const found = byPath.get(path);
    if (!found) return undefined;
    const { sprite, page, at, sheet } = found;
    const { density, format, bytes } = sheet;
    const size = { width: Math.round(page.width * density), height: Math.round(page.height * density) };
    const saved = {
      path: resolve(root, path),
      url: urlOf(sprite, sheet),
      sprite: sprite.name,
      page: at,
      density,
      format,
      bytes,
      ...size,
    };
    return (async () => hook(saved))().catch((cause: unknown) => {
      throw new PolymerError("config", `\`onSpriteSaved\` failed for ${path}, which is written: ${messageOf(cause)}`, {
        cause,
      });
    });
  };
}
