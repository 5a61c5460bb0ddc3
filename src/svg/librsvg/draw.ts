import { loadSharp } from "../../support/sharp.js";
import { sniff } from "../../formats/source/sniff.js";
import { allElements, type Element } from "../tree.js";

/** librsvg's own default is 12. */
export const BROWSER_DEFAULTS = { "font-size": "16" };

/** RGBA pixels for markup that states its size in pixels. */
export async function drawMarkup(markup: string): Promise<Buffer> {
  const sharp = await loadSharp();
  // The text is ours, with no entities left, so the XML parser's own small limits can be lifted.
  return sharp(Buffer.from(markup), { unlimited: true, limitInputPixels: false }).ensureAlpha().raw().toBuffer();
}

/** The librsvg in sharp reads only PNG, JPEG and SVG, and goes by the stated type. A browser goes by the content. */
export async function convertEmbeddedImages(root: Element): Promise<void> {
  for (const { attributes } of allElements(root)) {
    const [start] = /^\s*data:[^,]*;base64,/i.exec(attributes.href ?? "") ?? [];
    if (!start) continue;
    const base64 = attributes.href.slice(start.length);
    const data = Buffer.from(base64, "base64");
    const kind = sniff(data)?.name;
    if (kind === "png" || kind === "jpeg") attributes.href = `data:image/${kind};base64,${base64}`;
    else if (kind === "webp" || kind === "gif" || kind === "avif") {
      const png = await (
        await loadSharp()
      )(data, { failOn: "error" })
        .png({ compressionLevel: 1 })
        .toBuffer()
        .catch((cause: unknown) => {
          throw new Error(`the ${kind.toUpperCase()} image inside it cannot be read`, { cause });
        });
      attributes.href = `data:image/png;base64,${png.toString("base64")}`;
    }
  }
}
