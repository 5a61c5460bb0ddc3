/** Linear light is tabled at quarters of a level, since a mean colour lies between the levels. */
const STEPS_A_LEVEL: f32 = 4;
const STEPS = 255 * i32(STEPS_A_LEVEL);
const LINEAR = memory.data((STEPS + 2) * 4);
for (let step = 0; step < STEPS + 2; step++) {
  const share = f64(step) / STEPS;
  store<f32>(LINEAR + step * 4, f32(share <= 0.04045 ? share / 12.92 : Math.pow((share + 0.055) / 1.055, 2.4)));
}

/** sRGB samples from 0 to 255, in the first three lanes, to L, a and b. */
export function toLab(rgb: v128): v128 {
  const responses = response(toXyz(rgb));
  const y = f32x4.extract_lane(responses, 1);
  return f32x4(
    116 * y - 16,
    500 * (f32x4.extract_lane(responses, 0) - y),
    200 * (y - f32x4.extract_lane(responses, 2)),
    0,
  );
}

/** X, Y and Z, as shares of D65 white. */
function toXyz(rgb: v128): v128 {
  const red = f32x4.mul(toLinear(f32x4.extract_lane(rgb, 0)), f32x4(0.43389061, 0.2126, 0.01772545, 0));
  const green = f32x4.mul(toLinear(f32x4.extract_lane(rgb, 1)), f32x4(0.37623491, 0.7152, 0.10947531, 0));
  const blue = f32x4.mul(toLinear(f32x4.extract_lane(rgb, 2)), f32x4(0.18990605, 0.0722, 0.87295537, 0));
  return f32x4.add(f32x4.add(red, green), blue);
}

/** In all four lanes. */
function toLinear(sample: f32): v128 {
  const position = sample * STEPS_A_LEVEL;
  const below = i32(position);
  const low = load<f32>(LINEAR + below * 4);
  return f32x4.splat(low + (load<f32>(LINEAR + below * 4, 4) - low) * (position - f32(below)));
}

/** CIELAB's response: a cube root, but for a straight line near black. */
function response(shares: v128): v128 {
  const knee = f32x4.splat(0.008856452);
  const cube = f32x4.pmax(shares, knee);
  // A third of a float's bits is near its cube root, and two of Halley's steps make that exact.
  const third = i32x4.trunc_sat_f32x4_s(f32x4.mul(f32x4.convert_i32x4_s(cube), f32x4.splat(0.33333334)));
  const root = halleyStep(halleyStep(i32x4.add(third, i32x4.splat(0x2a5119f2)), cube), cube);
  const line = f32x4.add(f32x4.mul(shares, f32x4.splat(7.787037)), f32x4.splat(0.13793103));
  return v128.bitselect(root, line, f32x4.gt(shares, knee));
}

function halleyStep(root: v128, cube: v128): v128 {
  const guess = f32x4.mul(f32x4.mul(root, root), root);
  const sum = f32x4.add(guess, cube);
  return f32x4.div(f32x4.mul(root, f32x4.add(sum, cube)), f32x4.add(sum, guess));
}
