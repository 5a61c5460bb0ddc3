import { Build } from "../../build/build.js";
import { runPipeline } from "../../build/pipeline.js";
import { loadProject } from "../../config/load.js";
import { backgroundSizeOf, isSymbolSprite, positionOf, repeatOf } from "../../emit/background.js";
import { cssUrl } from "../../emit/escape.js";
import { className } from "../../emit/names.js";
import { type UrlOf, urlsFrom } from "../../emit/url.js";
import { PolymerError } from "../../errors.js";
import type { PlacedSource, Sprite } from "../../model.js";
import { didYouMean } from "../../support/words.js";
import { type Invocation, textFlag } from "../command.js";

export async function run({ words: [typed], flags, terminal }: Invocation): Promise<number> {
  const project = await loadProject({ config: textFlag(flags, "config") });
  // The frames of the sheets on disk where those are current, else of those that `bond` would write.
  const { built } = await runPipeline(
    project,
    new Build(project, { acceptFast: true, onProgress: terminal.progress }),
    { check: true },
  );
  const all = built.flatMap(({ sprite }) =>
    sprite.sources.map((source) => ({ sprite, source, name: `${sprite.name}/${source.name}` })),
  );
  const wanted = typed.normalize("NFC");
  const matches = all.filter(({ source, name }) => name === wanted || source.name === wanted);
  if (matches.length === 0) {
    const names = all.map(({ source, name }) => (wanted.includes("/") ? name : source.name));
    throw new PolymerError("source", `There is no source named "${typed}".${didYouMean(wanted, names)}`);
  }

  const urlOf = urlsFrom(project.outputs.css || project.outputs.sass || "_", project.root);
  for (const { sprite, source, name } of matches) {
    const { page, x, y, width, height } = source.frame;
    const place = isSymbolSprite(sprite)
      ? ""
      : ` at x ${x}px, y ${y}px${sprite.pages.length > 1 ? ` on page ${page + 1}` : ""}`;
    terminal.answer(
      [`${terminal.colours.bold(name)}: ${width}×${height}${place}`, ...usage(sprite, source, urlOf)].join("\n  "),
    );
  }
  terminal.data(
    matches.map(({ sprite, source }) => ({
      sprite: sprite.name,
      source: source.name,
      ...source.frame,
      url: urlOf(sprite, sprite.pages[source.frame.page].sheets[0]),
    })),
  );
  return 0;
}

function usage(sprite: Sprite, source: PlacedSource, urlOf: UrlOf): string[] {
  const { units, prefix } = sprite.options;
  const page = sprite.pages[source.frame.page];
  const url = urlOf(sprite, page.sheets[0]).replace(/^(data:[^,]*,).*/s, "$1…");
  if (isSymbolSprite(sprite))
    return [`<svg><use href="${url}#${encodeURIComponent(className(prefix, source.name))}"/></svg>`];
  const position = positionOf(source.frame, page, units).join(" ");
  const size = backgroundSizeOf(source.frame, page, units);
  return [
    `background: ${cssUrl(url)} ${position} ${repeatOf(source)};`,
    `background-position: ${position};`,
    ...(size ? [`background-size: ${size};`] : []),
  ];
}
