// libgdx.ts
import { definePlugin, type Frame, type ManifestSprite } from "polymer-sprites";

/** Writes a libGDX `.atlas` file beside the sheets of each atlas. */
export const libgdx = definePlugin({
  name: "libgdx",
  emit: (sprites) =>
    Object.values(sprites)
      // Only an atlas has a list of animations.
      .filter((sprite) => sprite.animations && sprite.data)
      .map((atlas) => ({ path: atlas.data!.path.replace(/\.json$/, ".atlas"), data: atlasText(atlas) })),
});

function atlasText({ pages, sources, animations = {} }: ManifestSprite): string {
  const blocks = pages.map(({ width, height, files }, page) => {
    const sheet = files.find(({ density }) => density === 1);
    if (!sheet?.path) throw new Error("libGDX needs a 1× sheet. Add 1 to `densities`.");
    const lines = [sheet.path.split("/").at(-1), `size:${width},${height}`, "filter:Linear,Linear"];
    for (const [name, frame] of Object.entries(sources)) {
      if (frame.page === page) lines.push(...regionLines(name, frame, animations));
    }
    return `${lines.join("\n")}\n`;
  });
  // An empty line starts the next page.
  return blocks.join("\n");
}

function regionLines(name: string, frame: Frame, animations: Record<string, string[]>): string[] {
  if (frame.turned) throw new Error(`libGDX would draw "${name}" upside down. Set \`rotate: false\`.`);
  if (/[:\r\n]/.test(name)) throw new Error(`libGDX cannot read the name "${name}". Rename it.`);
  const { x, y, width, height, offset = { x: 0, y: 0 }, sourceSize = frame } = frame;
  // The frames of an animation share its name, and each has an index.
  const animation = Object.keys(animations).find((one) => animations[one].includes(name));
  // libGDX measures the trimmed margin from the bottom.
  const below = sourceSize.height - height - offset.y;
  return [
    animation ?? name,
    `bounds:${x},${y},${width},${height}`,
    `offsets:${offset.x},${below},${sourceSize.width},${sourceSize.height}`,
    `index:${animation === undefined ? -1 : animations[animation].indexOf(name)}`,
  ];
}
