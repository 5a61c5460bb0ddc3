/** Linear light is tabled at quarters of a level, since a mean colour lies between the levels. */
const STEPS_A_LEVEL: f32 = 4;
const STEPS = 255 * i32(STEPS_A_LEVEL);
const LINEAR = memory.data((STEPS + 2) * 4);
for (let step = 0; step < STEPS + 2; step++) {
  const share = f64(step) / STEPS;
  store<f32>(LINEAR + step * 4, f32(share <= 0.04045 ? share / 12.92 : Math.pow((share + 0.055) / 1.055, 2.4)));
}

/** Reads a table of floats between its entries. */
export function interpolate(table: usize, position: f32): f32 {
  const below = i32(position);
  const low = load<f32>(table + below * 4);
  return low + (load<f32>(table + below * 4, 4) - low) * (position - f32(below));
}

/** CIELAB's response to a share of white. */
export function response(share: f32): f32 {
  return share > 0.008856452 ? Mathf.cbrt(share) : 7.787037 * share + 0.13793103;
}

/** sRGB samples from 0 to 255, in the first three lanes, to X, Y and Z as shares of D65 white. */
export function toXyz(rgb: v128): v128 {
  const red = f32x4.splat(interpolate(LINEAR, f32x4.extract_lane(rgb, 0) * STEPS_A_LEVEL));
  const green = f32x4.splat(interpolate(LINEAR, f32x4.extract_lane(rgb, 1) * STEPS_A_LEVEL));
  const blue = f32x4.splat(interpolate(LINEAR, f32x4.extract_lane(rgb, 2) * STEPS_A_LEVEL));
  return f32x4.add(
    f32x4.add(
      f32x4.mul(red, f32x4(0.43389061, 0.2126, 0.01772545, 0)),
      f32x4.mul(green, f32x4(0.37623491, 0.7152, 0.10947531, 0)),
    ),
    f32x4.mul(blue, f32x4(0.18990605, 0.0722, 0.87295537, 0)),
  );
}

/** The same samples to L, a and b. */
export function toLab(rgb: v128): v128 {
  const xyz = toXyz(rgb);
  const y = response(f32x4.extract_lane(xyz, 1));
  return f32x4(
    116 * y - 16,
    500 * (response(f32x4.extract_lane(xyz, 0)) - y),
    200 * (y - response(f32x4.extract_lane(xyz, 2))),
    0,
  );
}
