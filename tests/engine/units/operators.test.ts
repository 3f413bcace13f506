import { describe, expect, test } from 'vitest';
import { buildGraph } from '#engine/graph/builder.ts';
import { amplitudeAt, RATE, renderSides, sampled, sidesOf, signalOf } from '../../support/graphs.ts';
import { decibels, difference, peak, rms } from '../../support/signals.ts';

const FRAMES = 4800;
const xAt = (time) => 0.8 * Math.sin(2 * Math.PI * 110 * time);
const yAt = (time) => 2 + Math.sin(2 * Math.PI * 70 * time);
const x = (graph) => graph.add('sine', { amplitude: 0.8, frequency: 110 });
const y = (graph) => graph.add('add', { a: graph.add('sine', { amplitude: 1, frequency: 70 }), b: 2 });

function expectFormula(samples, formula) {
  expect(
    peak(
      difference(
        samples,
        sampled(FRAMES, (time) => formula(xAt(time), yAt(time))),
      ),
    ),
  ).toBeLessThan(2e-6);
}

test.each([
  ['add', {}, (a, b) => a + b],
  ['subtract', {}, (a, b) => a - b],
  ['multiply', {}, (a, b) => a * b],
  ['divide', {}, (a, b) => a / b],
  ['divide', { margin: 50 }, (a, b) => a / Math.max(b, 1.5)],
  ['mix', { mix: 0.25 }, (a, b) => 0.75 * a + 0.25 * b],
])('%s %j follows its formula', (type, values, formula) => {
  expectFormula(
    signalOf((graph) => graph.add(type, { ...values, a: x(graph), b: y(graph) }), FRAMES),
    formula,
  );
});

test.each([
  ['negate', {}, x, (a) => -a],
  ['rectify', { mode: 'full' }, x, (a) => Math.abs(a)],
  ['rectify', { mode: 'half' }, x, (a) => Math.max(a, 0)],
  ['reciprocal', {}, y, (_, b) => 1 / b],
  ['normalizer', {}, x, (a) => a / 0.8],
  ['normalizer', {}, y, (_, b) => b / 3],
  ['transpose', { semitones: 7 }, y, (_, b) => b * 2 ** (7 / 12)],
  ['waveshaper', {}, x, (a) => Math.tanh(3 * a)],
  ['waveshaper', { formula: '2x^2 - 1', drive: 2 }, x, (a) => 2 * Math.min(1, 4 * a * a) - 1],
  ['waveshaper', { source: 'drawing', curve: [1, 0, 0.5] }, x, (a) => (a < 0 ? -a : a / 2)],
])('%s %j follows its formula', (type, values, input, formula) => {
  expectFormula(
    signalOf((graph) => graph.add(type, { ...values, in: input(graph) }), FRAMES),
    formula,
  );
});

test('a divisor that crosses zero keeps its margin', () => {
  expect(peak(signalOf((graph) => graph.add('reciprocal', { in: x(graph), margin: 5 }), FRAMES))).toBeCloseTo(
    1 / (0.05 * 0.8),
    4,
  );
});

test('stereo passes through mono units side by side, and is averaged into a mono port', () => {
  const joined = (graph) => graph.add('join-stereo', { left: x(graph), right: y(graph) });
  const [left, right] = sidesOf((graph) => graph.add('negate', { in: joined(graph) }), FRAMES);
  expectFormula(left, (a) => -a);
  expectFormula(right, (_, b) => -b);
  expectFormula(
    signalOf((graph) => graph.add('split-stereo', { in: joined(graph) }).at('right'), FRAMES),
    (_, b) => b,
  );
  expectFormula(
    signalOf((graph) => graph.add('join-stereo', { left: joined(graph) }), FRAMES),
    (a, b) => (a + b) / 2,
  );
});

test('pan turns the far side down along a cosine', () => {
  const [left, right] = sidesOf((graph) => graph.add('pan', { in: x(graph), pan: 0.5 }), FRAMES);
  expectFormula(left, (a) => a * Math.SQRT1_2);
  expectFormula(right, (a) => a);
});

describe('the resonant filter', () => {
  test.each([44_100, 96_000])(
    'has the response of its analogue prototype, prewarped, at %i Hz',
    (sampleRate) => {
      const numerators = {
        lowpass: () => 1,
        bandpass: (w) => w / 4,
        highpass: (w) => w * w,
        notch: (w) => Math.abs(1 - w * w),
      };
      for (const [type, numerator] of Object.entries(numerators)) {
        for (const frequency of [200, 2000, 9000]) {
          const build = (graph) =>
            graph.add('resonant-filter', {
              type,
              cutoff: 2000,
              q: 4,
              in: graph.add('sine', { amplitude: 1, frequency }),
            });
          const settled = signalOf(build, sampleRate / 5, { sampleRate }).subarray(sampleRate / 10);
          const w = Math.tan((Math.PI * frequency) / sampleRate) / Math.tan((Math.PI * 2000) / sampleRate);
          expect(amplitudeAt(settled, frequency, sampleRate)).toBeCloseTo(
            numerator(w) / Math.hypot(1 - w * w, w / 4),
            4,
          );
        }
      }
    },
  );

  test.each(['noise', 'square', 'sine'])('stays bounded when %s throws its cutoff about', (type) => {
    const samples = signalOf((graph) => {
      const sweep = graph.add(type, { amplitude: 20_000, ...(type !== 'noise' && { frequency: 7000 }) });
      return graph.add('resonant-filter', {
        in: graph.add('sawtooth', { amplitude: 1 }),
        q: 100,
        cutoff: graph.add('add', { a: sweep, b: 3500 }),
      });
    }, 4 * RATE);
    expect(peak(samples)).toBeLessThan(100);
    expect(rms(samples.subarray(3 * RATE))).toBeLessThan(1.2 * rms(samples.subarray(RATE, 2 * RATE)));
  });
});

describe('the feedback delay', () => {
  const click = (graph) => graph.add('envelope', { attack: 0, decay: 0, sustain: 0 });
  const echoes = (samples) => [...samples.entries()].filter(([, sample]) => Math.abs(sample) > 1e-6);

  test('echoes at its time, falling by its feedback', () => {
    const samples = signalOf(
      (graph) => graph.add('feedback-delay', { in: click(graph), time: 0.25, feedback: -0.5 }),
      40,
    );
    expect(echoes(samples)).toEqual([
      [12, 1],
      [24, -0.5],
      [36, 0.25],
    ]);
  });

  test.each([1, 31, 256])('closes a loop of cables with no added delay, in blocks of %i', (blockFrames) => {
    const samples = signalOf(
      (graph) => {
        const delay = graph.add('feedback-delay', { in: click(graph), time: 1, feedback: 0 });
        graph.connect(graph.add('multiply', { a: delay, b: 0.5 }), delay, 'in');
        return delay;
      },
      150,
      { blockFrames },
    );
    expect(echoes(samples)).toEqual([
      [48, 1],
      [96, 0.5],
      [144, 0.25],
    ]);
  });

  test('delays by a fraction of a frame', () => {
    const samples = signalOf(
      (graph) => graph.add('feedback-delay', { in: x(graph), time: 1.01, feedback: 0 }),
      FRAMES,
    );
    expect(
      peak(
        difference(
          samples,
          sampled(FRAMES, (time) => xAt(time - 0.00101)),
        ).subarray(60),
      ),
    ).toBeLessThan(1e-6);
  });
});

describe('the output', () => {
  const heard = (values, input = x, frames = FRAMES) =>
    renderSides(
      buildGraph((graph) => graph.add('output', { ...values, in: input(graph) })),
      frames,
    );

  test.each([
    [{}, 0.8, 0.8],
    [{ level: -6 }, 0.401, 0.401],
    [{ channels: 'left' }, 0.8, 0],
    [{ channels: 'right' }, 0, 0.8],
    [{ normalize: 'over' }, 0.8, 0.8],
    [{ normalize: 'always' }, 1, 1],
    [{ ceiling: -20 }, 0.1, 0.1],
  ])('with %j peaks at %f and %f', (values, left, right) => {
    expect(heard(values).map(peak)).toEqual([expect.closeTo(left, 3), expect.closeTo(right, 3)]);
  });

  test('divides by a bound over 1 when asked to', () => {
    expectFormula(heard({ normalize: 'over' }, y)[0], (_, b) => b / 3);
  });

  test('turns a steady tone down to its ceiling without distorting it', () => {
    const settled = heard(
      {},
      (graph) => graph.add('sine', { amplitude: 400, frequency: 50 }),
      RATE,
    )[0].subarray(RATE / 2);
    expect(decibels(amplitudeAt(settled, 50))).toBeCloseTo(0, 2);
    expect(decibels(amplitudeAt(settled, 150))).toBeLessThan(-90);
  });

  test('holds a loop that runs away under its ceiling', () => {
    const runaway = (graph) => {
      const delay = graph.add('feedback-delay', { in: x(graph), time: 1, feedback: 1 });
      graph.connect(
        graph.add('multiply', { a: delay, b: graph.add('multiply', { a: delay, b: 1e6 }) }),
        delay,
        'in',
      );
      return delay;
    };
    const [left] = heard({ ceiling: -6 }, runaway, RATE);
    expect(left.every(Number.isFinite)).toBe(true);
    expect(decibels(peak(left))).toBeCloseTo(-6, 4);
  });
});
