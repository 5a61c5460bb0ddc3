import * as fc from "fast-check";
import { png, svg } from "./images.js";

/** A drawing of 64 px a side, in units of which 32 make a side. */
export const drawing = (body, root = "") => svg(body, `width="64" height="64" viewBox="0 0 32 32" ${root}`);

/** Adds an unseen path with long decimals, so that a small file is worth optimising. */
export const wasteful = (text) =>
  text.replace(/<\/svg>$/, `<path fill="none" stroke="none" d="M${"1.23456789 9.87654321 ".repeat(60)}"/></svg>`);

const RAMP = '<stop stop-color="#f80"/><stop offset="1" stop-color="#04c"/>';
const TILE = `data:image/png;base64,${png(8, 8, [0, 160, 0, 255]).toString("base64")}`;

/** Drawings that SVGO's own plugins are known to alter. */
export const RISKY = {
  "scales that multiply": drawing(
    '<g transform="matrix(.5 0 0 .5 0 0)"><g transform="matrix(.5 0 0 .5 0 0)"><circle cx="64" cy="64" r="52" fill="teal"/></g></g>',
  ),
  "a scale that rounds to nothing": drawing(
    '<g transform="scale(.02)"><circle transform="matrix(.5 0 0 -.5 0 1600)" cx="1600" cy="1600" r="1400" fill="teal"/></g>',
  ),
  "a disc of one arc": drawing('<path d="M16 3a13 13 0 1 0 .00002 0z" fill="teal"/>'),
  "a shape that an id rule styles": drawing(
    '<style>#dot{fill:teal}</style><defs><circle id="dot" r="6"/></defs><use href="#dot" x="8" y="8"/><use href="#dot" x="22" y="22"/>',
  ),
  "a moved path with inherited paint": drawing(
    `<linearGradient id="r" gradientUnits="userSpaceOnUse" x2="16">${RAMP}</linearGradient><g fill="url(#r)"><path transform="translate(16)" d="M0 0h16v16H0z"/><circle cx="8" cy="24" r="8"/></g>`,
  ),
  "an id with a space": drawing(
    `<linearGradient id="my ramp">${RAMP}</linearGradient><path fill="url('#my ramp')" d="M0 0h32v32H0z"/>`,
  ),
  "an image fill with a tiny scale": drawing(
    `<rect width="32" height="32" fill="url(#p)"/><defs><pattern id="p" patternContentUnits="objectBoundingBox" width="1" height="1"><use href="#t" transform="scale(.000333333)"/></pattern><image id="t" width="3000" height="3000" href="${TILE}"/></defs>`,
  ),
  "translucent strokes that overlap": drawing(
    '<path d="M2 12h28" stroke="teal" stroke-width="12" opacity=".5"/><path d="M2 19h28" stroke="teal" stroke-width="12" opacity=".5"/>',
  ),
  "a paint that is no paint": drawing('<g fill="teal"><circle cx="16" cy="16" r="14" fill="undefined"/></g>'),
  "a style that is no paint": drawing('<circle cx="16" cy="16" r="14" fill="teal" style="fill:undefined"/>'),
};

const number = (least, most) => fc.integer({ min: least * 1e4, max: most * 1e4 }).map((value) => value / 1e4);
const [PLACE, SIDE, SHARE] = [number(2, 24), number(4, 20), number(0.25, 1)];
const filled = (strings, ...parts) => fc.tuple(...parts).map((values) => String.raw({ raw: strings }, ...values));

const TRANSFORM = fc.oneof(
  filled`translate(${number(-6, 6)} ${number(-6, 6)})`,
  filled`rotate(${number(-180, 180)} 16 16)`,
  filled`scale(${number(0.4, 1.5)} ${number(0.4, 1.5)})`,
  filled`matrix(${SHARE},${number(-0.5, 0.5)},0,${SHARE},${PLACE},0)`,
  fc.constantFrom("scale(.5)", "matrix(-1 0 0 1 32 0)", "skewX(20)"),
);
const PAINT = fc.constantFrom("teal", "#000", "#F80", "rgb(200,0,90)", "none", "url(#box)", "url(#space)", "null");
const PROPERTY = fc.oneof(
  fc.tuple(fc.constantFrom("fill", "stroke"), PAINT),
  fc.tuple(fc.constantFrom("opacity", "fill-opacity", "stroke-opacity"), fc.oneof(SHARE, fc.constant(1))),
  fc.tuple(fc.constant("stroke-width"), number(0.5, 4)),
  fc.constantFrom(
    ["clip-path", "url(#clip)"],
    ["stroke-linecap", "round"],
    ["fill-rule", "evenodd"],
    ["stroke-linejoin", "bevel"],
  ),
);
const PROPERTIES = fc.uniqueArray(PROPERTY, { maxLength: 3, selector: ([name]) => name });
const inStyle = (pairs) => pairs.map((pair) => pair.join(":")).join(";");
const LOOK = fc
  .tuple(PROPERTIES, PROPERTIES, fc.option(TRANSFORM, { freq: 2 }), fc.constantFrom("", "a", "b", "a b"))
  .map(([attributes, style, transform, classes]) =>
    [...attributes, ["style", inStyle(style)], ["transform", transform], ["class", classes]]
      .flatMap(([name, value]) => (value ? `${name}="${value}"` : []))
      .join(" "),
  );
const SHAPE = fc.oneof(
  filled`<rect x="${PLACE}" y="${PLACE}" width="${SIDE}" height="${SIDE}" ${LOOK}/>`,
  filled`<ellipse cx="${PLACE}" cy="${PLACE}" rx="${SIDE}" ry="6" ${LOOK}/>`,
  filled`<path d="M ${PLACE},${PLACE} C ${PLACE},0 30,${PLACE} ${PLACE},${PLACE} A ${SIDE} ${SIDE} 0 1 0 16,30 Z" ${LOOK}/>`,
  filled`<polygon points="${PLACE},2 30,${PLACE} ${PLACE},30" ${LOOK}/>`,
  filled`<use href="#shared" x="${number(-6, 6)}" ${LOOK}/>`,
);
const several = (part) => fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(""));
const grouped = (inner) => fc.oneof(SHAPE, filled`<g ${LOOK}>${several(inner)}</g>`);
const RULE = filled`${fc.constantFrom(".a", "g > .b", ".a.b", "rect", "g :nth-child(2)", "#shared", ":not(.a)")}{${PROPERTIES.map(inStyle)}}`;

/** Small drawings of nested transforms, opacity, clones, gradients, clips and styles. */
export const ANY_DRAWING = filled`<style>${several(RULE)}</style>
  <defs><linearGradient id="box">${fc.constant(RAMP)}</linearGradient>
  <radialGradient id="space" href="#box" gradientUnits="userSpaceOnUse" cx="${PLACE}" r="${SIDE}" gradientTransform="${TRANSFORM}"/>
  <clipPath id="clip"><circle cx="16" cy="16" r="${SIDE}"/></clipPath></defs>
  <path id="shared" d="M4 4h${SIDE}v9z" ${LOOK}/>${several(grouped(grouped(SHAPE)))}`.map((body) => drawing(body));
