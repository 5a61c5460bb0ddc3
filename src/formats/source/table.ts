import { peekText } from "../../support/text.js";
import { readAnimation } from "./animation.js";
import { asBrowsersPlayIt, withClearFirstFrame } from "./gif-canvas.js";
import { openPng } from "./open-png.js";
import { describedInAvif, openWithSharp } from "./open-with-sharp.js";
import type { SourceFormat } from "./source-format.js";

/** The first that matches a file's content reads it. */
export const SOURCE_FORMATS: SourceFormat[] = [
  {
    name: "png",
    extensions: [".png", ".apng"],
    mediaType: "image/png",
    matches: (head) => head.startsWith("\x89PNG\r\n\x1a\n"),
    open: openPng,
  },
  {
    name: "jpeg",
    extensions: [".jpg", ".jpeg", ".jfif"],
    mediaType: "image/jpeg",
    matches: (head) => head.startsWith("\xff\xd8\xff"),
    open: (data, path) => openWithSharp(data, path),
  },
  {
    name: "gif",
    extensions: [".gif"],
    mediaType: "image/gif",
    matches: (head) => /^GIF8[79]a/.test(head),
    open: (data, path) => openWithSharp(data, path, { padded: withClearFirstFrame(data) }),
    readFrames: (data, path, reserve) => readAnimation(data, path, reserve, asBrowsersPlayIt(data)),
  },
  {
    name: "webp",
    extensions: [".webp"],
    mediaType: "image/webp",
    matches: (head) => /^RIFF.{4}WEBP/s.test(head),
    // Browsers turn no WebP upright.
    open: (data, path) => openWithSharp(data, path, { ignoresOrientation: true }),
    readFrames: readAnimation,
  },
  {
    name: "avif",
    extensions: [".avif"],
    mediaType: "image/avif",
    matches: (head) => /^.{4}ftyp(?:.{4})*?avi[fs]/s.test(head),
    open: (data, path) => openWithSharp(data, path, { withoutProfile: describedInAvif }),
  },
  {
    name: "tiff",
    extensions: [".tif", ".tiff"],
    mediaType: "image/tiff",
    matches: (head) => ["II*\0", "MM\0*", "II+\0", "MM\0+"].includes(head.slice(0, 4)),
    // Its further pages are no animation.
    open: (data, path) => openWithSharp(data, path, { animated: false }),
  },
  {
    name: "aseprite",
    extensions: [".aseprite", ".ase"],
    mediaType: "application/x-aseprite",
    matches: (head) => head.startsWith("\xe0\xa5", 4),
    open: async (data, path) => (await import("../aseprite/read.js")).openAseprite(data, path),
    readFrames: async (...given) => (await import("../aseprite/read.js")).readAsepriteFrames(...given),
    isWorkingFile: true,
  },
  {
    name: "svg",
    extensions: [".svg"],
    mediaType: "image/svg+xml",
    matches: (_head, data) => /^\s*<(\?xml|!--|!DOCTYPE\s+svg|([\w.-]+:)?svg[\s>/])/.test(peekText(data)),
    open: async (data, path, settings) => (await import("../../svg/librsvg/open-svg.js")).openSvg(data, path, settings),
  },
];
