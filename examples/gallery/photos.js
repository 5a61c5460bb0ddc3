import sharp from "sharp";

const TIMES = { dawn: 20, noon: 205, dusk: 300, night: 240 };
const PLACES = { meadow: 110, desert: 40, glacier: 190, canyon: 12, forest: 145, heath: 280 };

/** A stand-in for a photo library: landscapes that are painted when asked for. */
export const PHOTOS = Object.entries(PLACES).flatMap(([place, land], row) =>
  Object.entries(TIMES).map(([time, sky], column) => {
    const ridge = (depth) => {
      const peaks = [0, 1, 2, 3, 4].map(
        (at) => `${at * 40},${58 + depth * 18 + 12 * Math.sin(at * 2.1 + row * 1.7 + depth * 3 + column)}`,
      );
      return `<polygon points="0,120 ${peaks.join(" ")} 160,120" fill="hsl(${land},45%,${52 - depth * 13 - (time === "night" ? 14 : 0)}%)"/>`;
    };
    const light = time === "night" ? 18 : 62;
    const picture = `<svg xmlns="http://www.w3.org/2000/svg" width="160" height="120">
      <linearGradient id="sky" x2="0" y2="1"><stop stop-color="hsl(${sky},70%,${light}%)"/><stop offset="1" stop-color="hsl(${sky + 30},80%,${light + 25}%)"/></linearGradient>
      <rect width="160" height="120" fill="url(#sky)"/><circle cx="${30 + column * 32}" cy="30" r="12" fill="#fff6d8"/>${[0, 1, 2].map(ridge).join("")}</svg>`;
    return {
      id: `${place}-${time}-v1`,
      title: `${place} at ${time}`,
      thumbnail: () => sharp(Buffer.from(picture)).jpeg({ quality: 92 }).toBuffer(),
    };
  }),
);
