import { atlas, defineConfig } from "polymer-sprites";
import { libgdx } from "./libgdx.js";

export default defineConfig({
  plugins: [libgdx],
  sass: false,
  sprites: [atlas("../../fixtures/icons/* => out/icons.png", { rotate: false })],
});
