import { PolymerError } from "../../errors.js";
import type { Range, Size, Stretching } from "../../model.js";
import type { Picture } from "../../pixels/picture.js";

/** How an icon stretches, by its override or else its markers. It is measured from `buffer` pixels outside the icon. */
export function stretchingOf(picture: Picture, buffer: number, path: string): Stretching {
  const { scale = 1, override = {}, stretching: marked } = picture;
  const given = withLengths(override, (length) => Number((length * scale).toFixed(3)));
  const stretching = {
    content: given.content ?? marked?.content,
    stretchX: given.stretchX ?? marked?.stretchX,
    stretchY: given.stretchY ?? marked?.stretchY,
  };
  checkStretching(stretching, picture, path);
  return withLengths(stretching, (length) => length + buffer);
}

function withLengths({ content, stretchX, stretchY }: Stretching, change: (length: number) => number): Stretching {
  const changed = <T extends number[]>(lengths: T): T => lengths.map(change) as T;
  return { content: content && changed(content), stretchX: stretchX?.map(changed), stretchY: stretchY?.map(changed) };
}

function checkStretching({ content, stretchX, stretchY }: Stretching, { width, height }: Size, path: string): void {
  const check = (name: string, ranges: Range[] | undefined, side: number): void => {
    if (!ranges || areInOrder(ranges, side)) return;
    throw new PolymerError(
      "config",
      `The \`${name}\` of ${path} has ${JSON.stringify(ranges)}. Ranges must ascend, not overlap, and lie from 0 to ${side}. Mend its override or its mapbox-* markers.`,
    );
  };
  check("stretchX", stretchX, width);
  check("stretchY", stretchY, height);
  check("content", content && [[content[0], content[2]]], width);
  check("content", content && [[content[1], content[3]]], height);
}

function areInOrder(ranges: Range[], side: number): boolean {
  return ranges.every(([from, to], at) => from >= (ranges[at - 1]?.[1] ?? 0) && to > from && to <= side);
}
