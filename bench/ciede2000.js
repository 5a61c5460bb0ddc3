// CIEDE2000 step by step, after Sharma, Wu and Dalal (2005). The product has a quicker form of its own.

const cos = (degrees) => Math.cos((degrees * Math.PI) / 180);
const sin = (degrees) => Math.sin((degrees * Math.PI) / 180);
const linear = (sample) => (sample <= 10.31475 ? sample / 3294.6 : ((sample + 14.025) / 269.025) ** 2.4);
const response = (share) => (share > (6 / 29) ** 3 ? Math.cbrt(share) : (share * (29 / 6) ** 2) / 3 + 4 / 29);
const vividness = (chroma) => Math.sqrt(1 / (1 + (25 / chroma) ** 7));

/** For sRGB samples from 0 to 255. */
export function toLab(red, green, blue) {
  const [r, g, b] = [linear(red), linear(green), linear(blue)];
  const x = response((0.4124 * r + 0.3576 * g + 0.1805 * b) / 0.95047);
  const y = response(0.2126 * r + 0.7152 * g + 0.0722 * b);
  const z = response((0.0193 * r + 0.1192 * g + 0.9505 * b) / 1.08883);
  return { l: 116 * y - 16, a: 500 * (x - y), b: 200 * (y - z) };
}

function polar({ a, b }, stretch) {
  const hue = (Math.atan2(b, a * stretch) * 180) / Math.PI;
  return { chroma: Math.sqrt((a * stretch) ** 2 + b * b), hue: hue < 0 ? hue + 360 : hue };
}

export function ciede2000(one, other) {
  const stretch = 1 + (1 - vividness((polar(one, 1).chroma + polar(other, 1).chroma) / 2)) / 2;
  const [from, to] = [polar(one, stretch), polar(other, stretch)];
  const wraps = Math.abs(to.hue - from.hue) > 180;
  const turn = to.hue - from.hue - (wraps ? Math.sign(to.hue - from.hue) * 360 : 0);
  const hue = ((from.hue + to.hue) / 2 + (wraps ? 180 : 0)) % 360;
  const chroma = (from.chroma + to.chroma) / 2;
  const offGrey = ((one.l + other.l) / 2 - 50) ** 2;

  const hueWeight = 1 - 0.17 * cos(hue - 30) + 0.24 * cos(2 * hue) + 0.32 * cos(3 * hue + 6) - 0.2 * cos(4 * hue - 63);
  const inLightness = (other.l - one.l) / (1 + (0.015 * offGrey) / Math.sqrt(20 + offGrey));
  const inChroma = (to.chroma - from.chroma) / (1 + 0.045 * chroma);
  const inHue = (2 * Math.sqrt(from.chroma * to.chroma) * sin(turn / 2)) / (1 + 0.015 * chroma * hueWeight);
  const rotation = -2 * vividness(chroma) * sin(60 * Math.exp(-(((hue - 275) / 25) ** 2)));
  return Math.sqrt(inLightness ** 2 + inChroma ** 2 + inHue ** 2 + rotation * inChroma * inHue);
}
