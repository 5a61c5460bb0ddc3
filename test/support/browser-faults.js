// Drawings that some browser cannot show through an external <use>, each 32 px a side.
import { drawing } from "./drawings.js";

const RAMP = '<linearGradient id="g"><stop stop-color="#d00"/><stop offset="1" stop-color="#00d"/></linearGradient>';
const DISC = '<circle cx="16" cy="16" r="12" fill="#003"/>';
const PLATE = (more) => `<path d="M2 2h28v28H2z" ${more}/>`;

/** The page cannot recolour these. */
export const LOGOS = {
  gradient: drawing(RAMP + PLATE('fill="url(#g)"')),
  "été $": drawing(`${RAMP}<path d="M2 2h28v14H2z" fill="url(#g)"/>`),
  pattern: drawing(
    '<pattern id="p" width="8" height="8" patternUnits="userSpaceOnUse"><circle cx="4" cy="4" r="3" fill="#003"/></pattern>' +
      PLATE('fill="url(#p)"'),
  ),
  filter: drawing(`<filter id="f"><feOffset dx="3" dy="2"/></filter><g filter="url(#f)">${DISC}</g>`),
  mask: drawing(`<mask id="m">${DISC.replace("#003", "#aaa")}</mask>${PLATE('fill="#003" mask="url(#m)"')}`),
};

/** These need both a reference and the page's colour. */
export const TINTED = {
  tinted: drawing(`${RAMP}<path d="M2 2h28v12H2z" fill="url(#g)"/><path d="M2 18h28v12H2z" fill="currentColor"/>`),
  faded: drawing(`<mask id="m">${DISC.replace("#003", "#aaa")}</mask>${PLATE('fill="currentColor" mask="url(#m)"')}`),
};

/** An external `<use>` shows these everywhere. */
export const PLAIN = {
  plain: drawing(DISC),
  "$ & é": drawing(PLATE('fill="currentColor"')),
  clipped: drawing(`<clipPath id="c">${DISC}</clipPath>${PLATE('fill="#070" clip-path="url(#c)"')}`),
  hover: drawing(`<style>path{fill:#d00}path:hover{fill:#00d}</style>${PLATE("")}`),
};
