import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compression } from '#engine/dsp/dynamics.ts';
import { FILTER_TYPES, FilterShape, FilterState } from '#engine/dsp/filter-shape.ts';
import { RealFft } from '#engine/dsp/real-fft.ts';
import { simdFft } from '#engine/dsp/simd-fft.ts';
import { threadMemory } from '#engine/kernels/thread-memory.ts';
import { checkProperty } from '../../support/property.ts';
import { decibels, distance, noise, rms } from '../../support/signals.ts';

/** Each kernel against a plain loop. The resampler's two and the peak have files of their own. */

const { kernels } = threadMemory();
const [a, b, out, extra] = [0, 1, 2, 3].map(() => threadMemory().allocate(2048));
const [A, B, OUT, EXTRA] = [a, b, out, extra].map(({ byteOffset }) => byteOffset);
const wrapped = (cycles) => cycles - Math.round(cycles);

/** `compare` gives the kernel's first `count` results and the loop's, on fresh noise. */
function expectNull(tolerance, compare) {
  const cases = fc.tuple(fc.integer({ min: 1, max: 300 }), fc.integer({ min: 1, max: 1e6 }));
  checkProperty(
    fc.property(cases, ([count, seed]) => {
      [a, b, out, extra].forEach((array, index) => array.set(noise(array.length, seed + index, 1)));
      const each = (valueAt) => Float64Array.from({ length: count }, (_, index) => valueAt(index));
      const [actual, expected] = compare({ count, each });
      expect(distance([actual.subarray(0, expected.length)], [expected])).toBeLessThan(tolerance);
    }),
    40,
  );
}

test.each([
  ['addArrays', [A, B], (at) => a[at] + b[at]],
  ['multiplyArrays', [A, B], (at) => a[at] * b[at]],
  ['addScaledArray', [A, B, 0.3], (at) => a[at] + 0.3 * b[at]],
  ['scaleArray', [A, 0.3, 0.2], (at) => 0.3 * a[at] + 0.2],
  ['clampArray', [A, -0.2, 0.4], (at) => Math.min(0.4, Math.max(-0.2, a[at]))],
  ['sineOfPhases', [A, 0.8], (at) => 0.8 * Math.sin(2 * Math.PI * a[at])],
  ['rampPhases', [0.301, 0.01234567], (at) => wrapped(0.301 + 0.01234567 * at)],
  ['addPowers', [A, B - A], (at) => out[at] + a[at] ** 2 + b[at] ** 2],
  ['splitPairs', [EXTRA, A], (at) => a[2 * at]],
  ['joinPairs', [A, B], (at) => (at % 2 ? b : a)[at >> 1]],
  ['splitIntegerPairs', [EXTRA, A], (at) => new Int16Array(a.buffer, A)[2 * at] / 32_768],
])('%s', (name, words, valueAt) => {
  expectNull(3e-7, ({ count, each }) => {
    const expected = each(valueAt);
    kernels[name](OUT, ...words, count);
    return [out, expected];
  });
});

test('addRampedArray, which leaves what follows alone', () => {
  expectNull(5e-6, ({ count }) => {
    const expected = out.map((old, at) => (at < count ? old + a[at] * (0.2 + 0.002 * at) : old));
    kernels.addRampedArray(OUT, A, 0.2, 0.002, count);
    return [out, expected];
  });
});

test('gainsOfReductions', () => {
  expectNull(2e-6, ({ count, each }) => {
    kernels.scaleArray(A, A, 60, 60, count);
    kernels.gainsOfReductions(OUT, A, count);
    return [each((at) => out[at] / 10 ** (-a[at] / 20)), each(() => 1)];
  });
});

test.each([
  [20, 1e-8],
  [10, 1e-16],
])('decibelsOf with %i a decade', (perDecade, least) => {
  // Two steps of a float at -160.
  expectNull(2 * 2 ** -16, ({ count, each }) => {
    a.set(a.map((value, at) => (at % 7 === 6 ? 0 : 10 ** (12 * value - 6))));
    kernels.decibelsOf(OUT, A, perDecade, least, count);
    return [out, each((at) => perDecade * Math.log10(Math.max(least, a[at])))];
  });
});

describe('the parts of a compressor', () => {
  test('holdPeaks, which leaves what follows alone', () => {
    expectNull(1e-12, ({ count }) => {
      let peak = 0.25;
      const expected = out.map((old, at) =>
        at < count ? Math.max(0.75, (peak = Math.max(peak, Math.abs(a[at]), Math.abs(b[at])))) : old,
      );
      expect(kernels.holdPeaks(OUT, A, B, 0.25, 0.75, count)).toBe(peak);
      return [out, expected];
    });
  });

  test.each([0, 0.1, 6, 24])('compressLevels with a knee of %f dB', (knee) => {
    expectNull(1e-5, ({ count, each }) => {
      kernels.scaleArray(A, A, 30, -20, count);
      kernels.compressLevels(OUT, A, -18, 0.75, knee, count);
      return [out, each((at) => compression(a[at], -18, 4, knee))];
    });
  });

  test('followTargets', () => {
    expectNull(1e-6, ({ count, each }) => {
      for (const shares of [A, B]) kernels.scaleArray(shares, shares, 0.1, 0.1, count);
      let last = 0.5;
      const expected = each((at) => (last += (out[at] - last) * (out[at] > last ? a : b)[at]));
      expect(kernels.followTargets(OUT, A, B, 0.5, count)).toBeCloseTo(last, 6);
      return [out, expected];
    });
  });
});

test('integratePhases', () => {
  expectNull(1e-7, ({ count, each }) => {
    kernels.scaleArray(A, A, 30_000, 0, count);
    let phase = 0.4;
    const expected = each(
      (at) => (phase += a[at] / 48_000) - (a[at] - (a[at] - (a[at - 1] ?? 99)) / 24) / 48_000,
    );
    expect(kernels.integratePhases(OUT, A, 0.4, 99, 1 / 48_000, count)).toBeCloseTo(phase, 12);
    return [each((at) => wrapped(out[at] - expected[at])), each(() => 0)];
  });
});

test.each([1, -1])('multiplyComplex with a sign of %i', (sign) => {
  expectNull(3e-7, ({ count, each }) => {
    kernels.multiplyComplex(OUT, A, B, 4096, sign, count);
    const apart = (at) => [
      out[at] - (a[at] * b[at] - a[at + 1024] * sign * b[at + 1024]),
      out[at + 1024] - (a[at] * sign * b[at + 1024] + a[at + 1024] * b[at]),
    ];
    return [each((at) => Math.hypot(...apart(at))), each(() => 0)];
  });
});

test.each(Object.keys(FILTER_TYPES))('filterBlock as a %s, over two blocks', (type) => {
  expectNull(5e-7, ({ count, each }) => {
    const shape = new FilterShape(48_000).set(
      type,
      20 * 1000 ** Math.abs(b[0]),
      0.3 + 8 * Math.abs(b[1]),
      6 * b[2],
    );
    const [plain, fast] = [new FilterState(), new FilterState()];
    each((at) => plain.step(b[at], shape));
    fast.runAt(B, shape, OUT, count);
    fast.runAt(A, shape, OUT, count);
    return [out, each((at) => plain.step(a[at], shape))];
  });
});

test('readBetween', () => {
  const [taps, phases] = [16, 50];
  expectNull(3e-6, ({ count, each }) => {
    const [position, step] = [Math.abs(extra[0]), 0.1 + 4 * Math.abs(extra[1])];
    kernels.readBetween(OUT, count, A, position, step, B, taps, phases);
    // The table is noise, which jumps from phase to phase, so a place must round as the kernel's does.
    const [first, stride] = [position, step].map((value) => Math.round(value * 2 ** 32) / 2 ** 32);
    const sumAt = (place) => {
      const scaled = (place % 1) * phases;
      let sum = 0;
      for (let tap = 0; tap < taps; tap++) {
        const cell = 2 * (Math.floor(scaled) * taps + tap) - (tap % 4);
        sum += a[Math.floor(place) + tap] * (b[cell] + (scaled % 1) * b[cell + 4]);
      }
      return sum;
    };
    return [out, each((at) => sumAt(first + stride * at))];
  });
});

describe('the parts of the plate', () => {
  test('diffuse', () => {
    expectNull(2e-6, ({ count, each }) => {
      const line = Float64Array.from(b);
      const expected = each((at) => 0.9 * line[at] + 0.6 * (line[at + 5] = out[at] - 0.6 * 0.9 * line[at]));
      kernels.diffuse(OUT, B + 20, B, 0.9, 0.6, count);
      return [out, expected];
    });
  });

  test('dull', () => {
    expectNull(1e-6, ({ count, each }) => {
      let last = 0.5;
      const expected = each((at) => (last = 0.9 * a[at] + 0.7 * (last - 0.9 * a[at])));
      expect(kernels.dull(OUT, A, 0.9, 0.7, 0.5, count)).toBeCloseTo(last, 5);
      return [out, expected];
    });
  });

  test('readSwept', () => {
    expectNull(3e-6, ({ count, each }) => {
      kernels.scaleArray(B, B, 12, 0, b.length);
      let last = 0.5;
      const expected = each((at) => {
        const whole = Math.floor(b[at] - 0.5);
        const fraction = b[at] - whole;
        return (last = a[at + 19 - whole] + ((1 - fraction) / (1 + fraction)) * (a[at + 20 - whole] - last));
      });
      expect(kernels.readSwept(OUT, A + 80, B, 0.5, count)).toBeCloseTo(last, 5);
      return [out, expected];
    });
  });
});

test.each([32, 64, 128, 1024, 4096, 16_384])(
  'the transform of %i samples equals that of fft.js, and is undone',
  (size) => {
    const [fast, plain, samples] = [simdFft(size), new RealFft(size), noise(size, size)];
    for (const each of [fast, plain]) {
      each.samples.set(samples);
      each.forward();
    }
    const errors = plain.real.map((real, bin) =>
      Math.hypot(fast.spectrum[bin] - real, fast.spectrum[fast.imaginaryAt + bin] - plain.imaginary[bin]),
    );
    expect(decibels(rms(errors) / rms(plain.real))).toBeLessThan(-130);
    fast.samples.fill(0);
    fast.inverse();
    expect(distance([fast.samples], [samples])).toBeLessThan(1e-6);
  },
);
