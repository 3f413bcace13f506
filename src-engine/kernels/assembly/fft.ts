// Complex numbers lie in two arrays. `apart` is the distance in bytes from each real part to its imaginary part.

function realOfProduct(re: v128, im: v128, cosine: v128, sine: v128): v128 {
  return f32x4.sub(f32x4.mul(re, cosine), f32x4.mul(im, sine));
}

function imaginaryOfProduct(re: v128, im: v128, cosine: v128, sine: v128): v128 {
  return f32x4.add(f32x4.mul(re, sine), f32x4.mul(im, cosine));
}

/** Stores a value times the turn at `turn`, which is a vector of cosines and one of sines. */
function storeTurned(target: usize, apart: usize, re: v128, im: v128, turn: usize): void {
  const cosine = v128.load(turn);
  const sine = v128.load(turn, 16);
  v128.store(target, realOfProduct(re, im, cosine, sine));
  v128.store(target + apart, imaginaryOfProduct(re, im, cosine, sine));
}

/**
 * One pass of Stockham's transform in radix 4, whose results lie in runs of `run` bytes.
 * `turns` has three for each run, or for each vector if a run is shorter.
 */
function radixFour(target: usize, source: usize, apart: usize, bytes: usize, run: usize, turns: usize): void {
  const quarter = bytes / 4;
  for (const end = source + quarter; source < end; target += run * 3, turns += 96) {
    for (const runEnd = source + run; source < runEnd; source += 16, target += 16) {
      const aRe = v128.load(source), aIm = v128.load(source + apart); // prettier-ignore
      const cRe = v128.load(source + quarter * 2), cIm = v128.load(source + quarter * 2 + apart); // prettier-ignore
      const bRe = v128.load(source + quarter), bIm = v128.load(source + quarter + apart); // prettier-ignore
      const dRe = v128.load(source + quarter * 3), dIm = v128.load(source + quarter * 3 + apart); // prettier-ignore
      const evenRe = f32x4.add(aRe, cRe), evenIm = f32x4.add(aIm, cIm); // prettier-ignore
      const oddRe = f32x4.add(bRe, dRe), oddIm = f32x4.add(bIm, dIm); // prettier-ignore
      const nearRe = f32x4.sub(aRe, cRe), nearIm = f32x4.sub(aIm, cIm); // prettier-ignore
      const farRe = f32x4.sub(bRe, dRe), farIm = f32x4.sub(bIm, dIm); // prettier-ignore
      v128.store(target, f32x4.add(evenRe, oddRe));
      v128.store(target + apart, f32x4.add(evenIm, oddIm));
      storeTurned(target + run, apart, f32x4.add(nearRe, farIm), f32x4.sub(nearIm, farRe), turns);
      storeTurned(target + run * 2, apart, f32x4.sub(evenRe, oddRe), f32x4.sub(evenIm, oddIm), turns + 32);
      storeTurned(target + run * 3, apart, f32x4.sub(nearRe, farIm), f32x4.add(nearIm, farRe), turns + 64);
    }
  }
}

/** The first pass has runs of one number. It is done as if they were vectors, and this puts them in order. */
function transposeSquares(values: usize, bytes: usize): void {
  for (const end = values + bytes; values < end; values += 64) {
    const a = v128.load(values), b = v128.load(values, 16), c = v128.load(values, 32), d = v128.load(values, 48); // prettier-ignore
    const lowAb = v128.shuffle<f32>(a, b, 0, 4, 1, 5), lowCd = v128.shuffle<f32>(c, d, 0, 4, 1, 5); // prettier-ignore
    const highAb = v128.shuffle<f32>(a, b, 2, 6, 3, 7), highCd = v128.shuffle<f32>(c, d, 2, 6, 3, 7); // prettier-ignore
    v128.store(values, v128.shuffle<f64>(lowAb, lowCd, 0, 2));
    v128.store(values, v128.shuffle<f64>(lowAb, lowCd, 1, 3), 16);
    v128.store(values, v128.shuffle<f64>(highAb, highCd, 0, 2), 32);
    v128.store(values, v128.shuffle<f64>(highAb, highCd, 1, 3), 48);
  }
}

function radixTwo(values: usize, bytes: usize): void {
  for (const end = values + bytes / 2; values < end; values += 16) {
    const a = v128.load(values);
    const b = v128.load(values + bytes / 2);
    v128.store(values, f32x4.add(a, b));
    v128.store(values + bytes / 2, f32x4.sub(a, b));
  }
}

/** Transforms `count` complex numbers, a power of two from 16. Returns which of the two arrays has the result. */
export function transformComplex(values: usize, spare: usize, apart: usize, count: i32, turns: usize): usize {
  const bytes = usize(count) * 4;
  let run: usize = 4;
  for (; run * 4 <= bytes; run *= 4) {
    const length = max<usize>(16, run);
    radixFour(spare, values, apart, bytes, length, turns);
    turns += (bytes / 4 / length) * 96;
    const result = spare;
    spare = values;
    values = result;
    if (run > 4) continue;
    transposeSquares(values, bytes);
    transposeSquares(values + apart, bytes);
  }
  if (run < bytes) {
    radixTwo(values, bytes);
    radixTwo(values + apart, bytes);
  }
  return values;
}

function loadBackwards(last: usize): v128 {
  const lanes = v128.load(last - 12);
  return v128.shuffle<f32>(lanes, lanes, 3, 2, 1, 0);
}

/**
 * Between the spectrum of a real signal and that of its even and odd samples as complex numbers, it is the same
 * either way. Bin n of the result is `scale` · (a + b + t · (a - b)), where a is bin n, b is the conjugate of
 * bin `count` - n, and t is the turn for n. Bin `count` must be there to be read.
 */
export function untangleSpectrum(
  targetRe: usize,
  targetIm: usize,
  sourceRe: usize,
  sourceIm: usize,
  count: i32,
  turns: usize,
  scale: f32,
): void {
  const bytes = usize(count) * 4;
  const scales = f32x4.splat(scale);
  let at: usize = 0;
  do {
    const aRe = v128.load(sourceRe + at), aIm = v128.load(sourceIm + at); // prettier-ignore
    const bRe = loadBackwards(sourceRe + bytes - at), bIm = loadBackwards(sourceIm + bytes - at); // prettier-ignore
    const gapRe = f32x4.sub(aRe, bRe), gapIm = f32x4.add(aIm, bIm); // prettier-ignore
    const cosine = v128.load(turns), sine = v128.load(turns, 16); // prettier-ignore
    const re = f32x4.add(f32x4.add(aRe, bRe), realOfProduct(gapRe, gapIm, cosine, sine));
    const im = f32x4.add(f32x4.sub(aIm, bIm), imaginaryOfProduct(gapRe, gapIm, cosine, sine));
    v128.store(targetRe + at, f32x4.mul(re, scales));
    v128.store(targetIm + at, f32x4.mul(im, scales));
    turns += 32;
  } while ((at += 16) < bytes);
}

/** `a` times `b`, or with a `sign` of -1 times its conjugate. The result may be either. */
export function multiplyComplex(
  result: usize,
  a: usize,
  b: usize,
  apart: usize,
  sign: f32,
  count: i32,
): void {
  const signs = f32x4.splat(sign);
  let at: usize = 0;
  do {
    const re = v128.load(a + at), im = v128.load(a + at + apart); // prettier-ignore
    const cosine = v128.load(b + at), sine = f32x4.mul(v128.load(b + at + apart), signs); // prettier-ignore
    v128.store(result + at, realOfProduct(re, im, cosine, sine));
    v128.store(result + at + apart, imaginaryOfProduct(re, im, cosine, sine));
  } while ((at += 16) < usize(count) * 4);
}

export function addPowers(powers: usize, values: usize, apart: usize, count: i32): void {
  let at: usize = 0;
  do {
    const re = v128.load(values + at);
    const im = v128.load(values + at + apart);
    v128.store(
      powers + at,
      f32x4.add(v128.load(powers + at), f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im))),
    );
  } while ((at += 16) < usize(count) * 4);
}
