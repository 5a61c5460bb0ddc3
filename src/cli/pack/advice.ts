// How to show what `polymer pack` has written, with the name of a real source.
import { posix } from "node:path";
import type { Sprite } from "../../compile/compile.js";
import { animationsOf } from "../../outputs/animations.js";
import { className } from "../../support/class-name.js";
import { fragmentFor, scriptString, urlPart, xmlText } from "../../support/escape.js";
import { splitExtension } from "../../support/paths.js";

/** A sentence, and then lines of code. `target` is the sheet's path. */
export type Advice = (sprite: Sprite, target: string) => string[];

function urlOf(path: string): string {
  return path.split("/").map(urlPart).join("/");
}

function stemUrl(target: string): string {
  return urlOf(splitExtension(target)[0]);
}

function firstClass({ options, sources }: Sprite): string {
  return className(options.prefix, sources[0].name);
}

export const forStylesheet: Advice = (sprite, target) => [
  "Show an icon in a page beside the sheet:",
  `<link rel="stylesheet" href="${xmlText(stemUrl(posix.basename(target)))}.css">`,
  `<span class="${xmlText(firstClass(sprite))}"></span>`,
];

export const forSymbols: Advice = (sprite, target) => {
  const { width, height } = sprite.sources[0].frame;
  const href = `${urlOf(posix.basename(target))}#${fragmentFor(firstClass(sprite))}`;
  return [
    "Show an icon in a page beside the sprite. Serve that page, since browsers refuse this from disk:",
    `<svg width="${width}" height="${height}"><use href="${xmlText(href)}"/></svg>`,
  ];
};

export const forPixi: Advice = (sprite, target) => {
  // Further pages are sheets of their own.
  const sources = sprite.sources.filter(({ frame }) => frame.page === 0);
  const [animation] = animationsOf(sources)[0] ?? [];
  return [
    "In PixiJS, from a page in this folder:",
    `const sheet = await Assets.load(${scriptString(`${stemUrl(target)}.json`)});`,
    animation
      ? `app.stage.addChild(new AnimatedSprite(sheet.animations[${scriptString(animation)}])).play();`
      : `app.stage.addChild(new Sprite(sheet.textures[${scriptString(sources[0].name)}]));`,
  ];
};

export const forPhaser: Advice = ({ name, sources }, target) => {
  const [animation] = animationsOf(sources)[0] ?? [];
  const key = scriptString(name);
  const [data, anims] = [".json", ".anims.json"].map((end) => scriptString(stemUrl(target) + end));
  return [
    `In a Phaser scene, from a page in this folder. Animations need the key to be ${key}:`,
    `this.load.multiatlas(${key}, ${data}, ${scriptString(urlOf(posix.dirname(target)))}); // in preload`,
    ...(animation ? [`this.load.animation(${scriptString(`${name}-anims`)}, ${anims}); // in preload`] : []),
    animation
      ? `this.add.sprite(100, 100).play(${scriptString(animation)}); // in create`
      : `this.add.image(100, 100, ${key}, ${scriptString(sources[0].name)}); // in create`,
  ];
};

export const forMapLibre: Advice = ({ sources }, target) => [
  "In the map's style, with the whole URL that you serve it from:",
  `"sprite": "https://example.com/${stemUrl(target)}"`,
  `"icon-image": ${JSON.stringify(sources[0].name)}`,
];
