import { premultiplied } from "../pixels";
import { toLab } from "./lab";

const DEGREE: f32 = 0.017453292;

/**
 * The CIEDE2000 difference between two sRGB colours, as Sharma, Wu and Dalal (2005) set it out. About 1 can just be
 * seen. The mean hue is kept as a direction and not an angle, which spares nearly all of the trigonometry.
 */
export function ciede2000(oneRgb: v128, otherRgb: v128): f32 {
  const one = toLab(oneRgb);
  const other = toLab(otherRgb);
  const b1 = f32x4.extract_lane(one, 2);
  const b2 = f32x4.extract_lane(other, 2);
  let a1 = f32x4.extract_lane(one, 1);
  let a2 = f32x4.extract_lane(other, 1);
  const stretch: f32 = 1.5 - vividness((lengthOf(a1, b1) + lengthOf(a2, b2)) / 2) / 2;
  a1 *= stretch;
  a2 *= stretch;
  const chroma1 = lengthOf(a1, b1);
  const chroma2 = lengthOf(a2, b2);
  const chroma = (chroma1 + chroma2) / 2;

  const lightness1 = f32x4.extract_lane(one, 0);
  const lightness2 = f32x4.extract_lane(other, 0);
  const offGrey = squared((lightness1 + lightness2) / 2 - 50);
  const inLightness = (lightness2 - lightness1) / (1 + (0.015 * offGrey) / sqrt<f32>(20 + offGrey));
  const inChroma = (chroma2 - chroma1) / (1 + 0.045 * chroma);

  const hueGap = sqrt<f32>(max<f32>(0, squared(a2 - a1) + squared(b2 - b1) - squared(chroma2 - chroma1)));
  const towardsA = a1 * chroma2 + a2 * chroma1;
  const towardsB = b1 * chroma2 + b2 * chroma1;
  const length = max<f32>(1e-12, lengthOf(towardsA, towardsB));
  const inHue =
    copysign<f32>(hueGap, a1 * b2 - a2 * b1) / (1 + 0.015 * chroma * hueWeight(towardsA / length, towardsB / length));
  const blues = towardsB < 0 ? blueRotation(Mathf.atan2(towardsB, towardsA) / DEGREE + 360, chroma) : 0;
  return sqrt<f32>(max<f32>(0, squared(inLightness) + squared(inChroma) + squared(inHue) + blues * inChroma * inHue));
}

/** Between two opaque pixels. */
export function colourShift(one: i32, other: i32): f32 {
  return one === other ? 0 : ciede2000(samplesOf(one), samplesOf(other));
}

function samplesOf(pixel: i32): v128 {
  return f32x4.div(f32x4.convert_i32x4_s(premultiplied(pixel)), f32x4.splat(255));
}

/** 1 − 0.17 cos(h − 30°) + 0.24 cos 2h + 0.32 cos(3h + 6°) − 0.2 cos(4h − 63°), from cos h and sin h. */
function hueWeight(cos: f32, sin: f32): f32 {
  const cos2 = cos * cos - sin * sin;
  const sin2 = sin * cos * 2;
  const first = cos * 0.8660254 + sin * 0.5;
  const third = (cos2 * cos - sin2 * sin) * 0.9945219 - (sin2 * cos + cos2 * sin) * 0.10452846;
  const fourth = (cos2 * cos2 - sin2 * sin2) * 0.4539905 + sin2 * cos2 * 2 * 0.8910065;
  return 1 - 0.17 * first + 0.24 * cos2 + 0.32 * third - 0.2 * fourth;
}

function blueRotation(hue: f32, chroma: f32): f32 {
  return -2 * vividness(chroma) * Mathf.sin(60 * DEGREE * Mathf.exp(-squared((hue - 275) / 25)));
}

/** From 0 for a grey to 1 for a strong colour. */
function vividness(chroma: f32): f32 {
  const share = chroma / 25;
  const seventh = squared(share * share * share) * share;
  return sqrt<f32>(seventh / (seventh + 1));
}

function lengthOf(a: f32, b: f32): f32 {
  return sqrt<f32>(a * a + b * b);
}

function squared(value: f32): f32 {
  return value * value;
}
