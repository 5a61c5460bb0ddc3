import { APP, namesPolymer } from "../../compile/signed-json.js";
import type { Owner } from "../../model.js";
import { ownVersion } from "../../support/installation.js";
import { fileName } from "../../support/paths.js";
import type { TemplateData, TemplateSprite } from "./stylesheet-options.js";

function unnamed({ name: _name, ...rest }: TemplateSprite): object {
  return rest;
}

/** These formats are spritesmith's, and so have no checksum. Only an atlas names its maker. */
export function ownerOfJson(found: string): Owner {
  if (namesPolymer(found)) return "likely polymer";
  return /"(escaped_image|frames)":/.test(found) ? "unknown" : "someone else";
}

export function jsonObject({ sprites, retina_groups: groups }: TemplateData): object {
  if (!groups) return Object.fromEntries(sprites.map((sprite) => [sprite.name, unnamed(sprite)]));
  return Object.fromEntries(
    groups.map(({ name, normal, retina }) => [name, { normal: unnamed(normal), retina: unnamed(retina) }]),
  );
}

export function jsonArray({ sprites, retina_groups: groups }: TemplateData): object {
  return (
    groups?.map(({ name, normal, retina }) => ({ name, normal: unnamed(normal), retina: unnamed(retina) })) ?? sprites
  );
}

/** TexturePacker's hash format, keyed by file name. Where `rename` parted two files of one name, by source name. */
export function jsonTexture({ sprites, spritesheet: { image, width, height } }: TemplateData): object {
  const distinct = new Set(sprites.map(({ source_image }) => fileName(source_image))).size === sprites.length;
  const frames = sprites.map((sprite) => {
    const frame = { x: sprite.x, y: sprite.y, w: sprite.width, h: sprite.height };
    return [distinct ? fileName(sprite.source_image) : sprite.name, { frame }];
  });
  return {
    frames: Object.fromEntries(frames),
    meta: { app: APP, version: ownVersion(), image, scale: 1, size: { w: width, h: height } },
  };
}
