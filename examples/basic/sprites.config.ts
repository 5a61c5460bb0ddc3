import { defineConfig, sprite } from "polymer-sprites";

export default defineConfig({
  css: "out/sprites.css",
  preview: "out/sprites.html",
  sass: false,
  url: "relative",
  layout: "packed",
  padding: 2,
  sprites: [
    sprite("../../fixtures/icons/* => out/icons.svg"),
    sprite("../../node_modules/cryptocurrency-icons/32/color/d* => out/coins.png"),
  ],
});
