import { atlas, defineConfig } from "polymer-sprites";

export default defineConfig({
  preview: "out/sprites.html",
  sprites: [
    atlas("art/** => out/game.png", {
      densities: [1, 2],
      overrides: { "slime/*": { anchor: [0.5, 1] }, panel: { borders: [10, 10, 10, 10] } },
    }),
  ],
});
