import type { Sprite } from "../../compile/compile.js";
import { projectFor } from "../../library/open-project.js";
import { backgroundSizeOf, positionOf, repeatOf } from "../../outputs/css/background.js";
import { isForStylesheets, isSymbolSprite } from "../../outputs/shown-by.js";
import { cssUrl, fragmentFor, xmlText } from "../../support/escape.js";
import { className } from "../../support/class-name.js";
import { type UrlOf, urlsFrom } from "../../outputs/urls.js";
import { PolymerError } from "../../errors.js";
import type { PlacedSource } from "../../model.js";
import { didYouMean } from "../../support/words.js";
import { type Invocation, textFlag } from "../command.js";

export async function run({ words: [typed], flags, terminal }: Invocation): Promise<number> {
  const { config, sprites } = await projectFor({ config: textFlag(flags, "config") }).sprites(terminal.progress);
  const all = sprites.flatMap((sprite) =>
    sprite.sources.map((source) => ({ sprite, source, name: `${sprite.name}/${source.name}` })),
  );
  const wanted = typed.normalize("NFC");
  const matches = all.filter(({ source, name }) => name === wanted || source.name === wanted);
  if (matches.length === 0) {
    const names = all.map(({ source, name }) => (wanted.includes("/") ? name : source.name));
    throw new PolymerError("source", `There is no source named "${typed}".${didYouMean(wanted, names)}`);
  }

  const urlOf = urlsFrom(String(config.settings.css || config.settings.sass || "_"), config.root);
  for (const { sprite, source, name } of matches) {
    const { page, x, y, width, height } = source.frame;
    const onPage = sprite.pages.length > 1 ? ` on page ${page + 1}` : "";
    const place = isSymbolSprite(sprite) ? "" : ` at x ${x}px, y ${y}px${onPage}`;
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
  if (!isForStylesheets(sprite)) return source.frame.turned ? ["It lies turned a quarter clockwise."] : [];
  const { units, prefix } = sprite.options;
  const page = sprite.pages[source.frame.page];
  const url = urlOf(sprite, page.sheets[0]).replace(/^(data:[^,]*,).*/s, "$1…");
  if (isSymbolSprite(sprite))
    return [`<svg><use href="${url}#${xmlText(fragmentFor(className(prefix, source.name)))}"/></svg>`];
  const position = positionOf(source.frame, page, units).join(" ");
  const size = backgroundSizeOf(source.frame, page, units);
  return [
    `background: ${cssUrl(url)} ${position} ${repeatOf(source)};`,
    `background-position: ${position};`,
    ...(size ? [`background-size: ${size};`] : []),
  ];
}
