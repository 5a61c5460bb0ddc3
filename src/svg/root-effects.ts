import { takeDeclarations } from "./styles.js";
import type { Svg } from "./read.js";
import { element, type Node } from "./tree.js";

const PLAIN_COLOUR = /^(#[\da-f]+|[a-z]+|(rgb|hsl)a?\([^()]*\))$/i;

/**
 * A root's background and transform belong to its CSS box, which a `<symbol>` does not have. This draws them
 * instead: a rectangle behind all else, and a group that turns about the centre, in CSS pixels.
 */
export function drawRootEffects({ root, viewBox, width }: Svg): void {
  const styled = takeDeclarations(root, /background(-color)?|transform/);
  const [left, top, across, down] = viewBox.split(" ").map(Number);
  const isAbout = (node: Node): boolean => node.type === "element" && (node.name === "title" || node.name === "desc");
  let drawing = root.children.filter((node) => !isAbout(node));

  const colour = styled["background-color"] ?? styled.background ?? "";
  if (PLAIN_COLOUR.test(colour) && !/^(none|transparent)$/i.test(colour)) {
    // Larger than the viewBox, to fill a box of other proportions too.
    const reach = Math.max(across, down) * 10;
    const [x, y, size] = [left - reach, top - reach, reach * 3].map(String);
    drawing.unshift(element("rect", { x, y, width: size, height: size, fill: colour, stroke: "none" }));
  }

  const { transform } = root.attributes;
  if (transform || styled.transform) {
    delete root.attributes.transform;
    const [x, y, scale] = [left + across / 2, top + down / 2, width / across];
    const inPixels = element("g", { transform: `scale(${scale}) translate(${-x} ${-y})` }, drawing);
    const turned = element("g", styled.transform ? { style: `transform:${styled.transform}` } : { transform }, [
      inPixels,
    ]);
    drawing = [element("g", { transform: `translate(${x} ${y}) scale(${1 / scale})` }, [turned])];
  }
  if (!root.children.includes(drawing[0])) root.children = [...root.children.filter(isAbout), ...drawing];
}
