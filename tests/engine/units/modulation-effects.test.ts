import { describe, expect, test } from 'vitest';
import { emptyProject } from '#engine/project/document.ts';
import { impulse, responseOf, settledGain, spikesIn, through } from '../../support/effects.ts';
import { amplitudeAt, bessel, RATE, sampled } from '../../support/graphs.ts';
import { decibels, distance, fitSine, middle, peak, sine } from '../../support/signals.ts';

/** A ramp comes out of a delay lower by the delay, so it shows that at every frame, in ms. */
function delaysOf(type, values, frames) {
  const ramp = Float32Array.from(sampled(frames, (time) => time));
  return through(type, { ...values, mix: 1 }, [ramp]).map((side) =>
    side.map((sample, frame) => 1000 * (ramp[frame] - sample)),
  );
}

describe('the delay', () => {
  const echoes = (values, options = {}) =>
    through('delay', { mix: 1, feedback: 0.5, ...values }, [impulse(15_000)], options).map((side) =>
      spikesIn(side),
    );

  test('has a time for each side, and feeds back', () => {
    expect(echoes({ time: 100, timeRight: 150 })).toEqual([
      [
        [4800, 1],
        [9600, 0.5],
        [14_400, 0.25],
      ],
      [
        [7200, 1],
        [14_400, 0.5],
      ],
    ]);
  });

  test('crosses over in ping-pong, and sounds once in slapback', () => {
    expect(echoes({ mode: 'ping-pong', time: 100 })).toEqual([
      [
        [4800, 1],
        [14_400, 0.25],
      ],
      [[9600, 0.5]],
    ]);
    expect(echoes({ mode: 'slapback', time: 80 })).toEqual([[[3840, 1]], [[3840, 1]]]);
  });

  test('follows the tempo', () => {
    const tempo = { ...emptyProject().tempo, bpm: 150 };
    expect(echoes({ sync: '1/8D', syncRight: '1/8', feedback: 0 }, { tempo })).toEqual([
      [[14_400, 1]],
      [[9600, 1]],
    ]);
  });

  test('rings out across its silences, until -100 dB', () => {
    const [left] = through('delay', { time: 500, feedback: 0.2, mix: 1 }, [impulse(10)], { ringsOut: true });
    // The eighth echo is the last above that.
    expect(left.length).toBe(8 * 24_000 + 1);
  });
});

test("vibrato has the sidebands of Bessel's functions", () => {
  const [out] = through('vibrato', { rate: 10, depth: 0.2 }, [sine(1000, RATE, RATE)]);
  const index = 2 * Math.PI * 1000 * 0.0002;
  for (const order of [0, 1, 2, 3])
    expect(amplitudeAt(middle(out), 1000 + 10 * order)).toBeCloseTo(0.5 * Math.abs(bessel(order, index)), 3);
});

describe('the flanger', () => {
  test('sweeps its right side in quadrature', () => {
    const sides = delaysOf('flanger', { rate: 2, delay: 1, depth: 4, feedback: 0 }, RATE / 2);
    const wanted = [Math.sin, Math.cos].map((wave) =>
      sampled(RATE / 2, (time) => 3 + 2 * wave(4 * Math.PI * time)).subarray(500),
    );
    expect(
      distance(
        sides.map((side) => side.subarray(500)),
        wanted,
      ),
    ).toBeLessThan(0.005);
  });

  test('has notches where the delay is half a cycle, and its feedback has a sign', () => {
    const responseFor = (values) =>
      through('flanger', { delay: 1, depth: 0, ...values }, [impulse(RATE / 4)])[0];
    expect(responseOf(responseFor({ feedback: 0 }), 1500)).toBeLessThan(-100);
    expect(responseOf(responseFor({ feedback: 0.9, mix: 1 }), 1000)).toBeCloseTo(20, 2);
    expect(responseOf(responseFor({ feedback: -0.9, mix: 1 }), 500)).toBeCloseTo(20, 2);
  });
});

describe('the chorus', () => {
  test('sweeps two delays in opposite ways', () => {
    const [left, right] = delaysOf('chorus', { rate: 2, delay: 10, depth: 3, width: 0 }, RATE).map((side) =>
      side.subarray(1000),
    );
    expect(peak(left.map((delay, frame) => delay + right[frame] - 20))).toBeLessThan(0.005);
    expect(peak(left.map((delay) => delay - 10))).toBeCloseTo(3, 2);
  });

  test('feeds the treble of each side, inverted, to the other', () => {
    const [, right] = through('chorus', { depth: 0, delay: 10, width: 0.5, mix: 1 }, [
      impulse(5000),
      new Float32Array(5000),
    ]);
    expect(right[480]).toBeLessThan(-0.45);
    expect(responseOf(right, 250) - responseOf(right, 20_000)).toBeCloseTo(-3, 1);
  });
});

test.each([2, 4, 8, 12])('a phaser of %d stages has notches where they lag by odd half cycles', (stages) => {
  const [response] = through('phaser', { stages: String(stages), frequency: 800, depth: 0, feedback: 0 }, [
    impulse(RATE / 4),
  ]);
  const hertzAtLag = (halfCycles) =>
    (RATE / Math.PI) *
    Math.atan(Math.tan((Math.PI * 800) / RATE) * Math.tan((halfCycles * Math.PI) / (2 * stages)));
  for (let halfCycles = 1; halfCycles < stages; halfCycles++) {
    const level = responseOf(response, hertzAtLag(halfCycles));
    expect(halfCycles % 2 ? level < -70 : Math.abs(level) < 0.01, `${halfCycles}: ${level}`).toBe(true);
  }
});

describe('the wah', () => {
  const values = { low: 400, high: 1600, q: 4, mix: 1 };

  test.each([
    [0, 400],
    [0.5, 800],
    [1, 1600],
  ])('with its pedal at %d peaks at %d Hz', (pedal, hertz) => {
    const [response] = through('wah', { ...values, source: 'pedal', pedal }, [impulse(RATE / 4)]);
    expect(responseOf(response, hertz)).toBeCloseTo(decibels(2), 2);
    expect(responseOf(response, 2 * hertz)).toBeLessThan(-9);
  });

  test('opens with the level', () => {
    const gainAt = (level) =>
      settledGain('wah', { ...values, source: 'envelope', sensitivity: 12 }, level, 1600);
    expect(gainAt(-3)).toBeCloseTo(decibels(2), 1);
    expect(gainAt(-60)).toBeLessThan(-15);
  });

  test('is open a quarter of the way through its LFO, and shut at three quarters', () => {
    const [out] = through('wah', { ...values, rate: 1 }, [sine(1600, RATE, RATE)]);
    const levelAt = (time) => peak(out.subarray(time * RATE - 100, time * RATE + 100));
    expect(levelAt(0.25)).toBeCloseTo(1, 1);
    expect(levelAt(0.75)).toBeLessThan(0.1);
  });
});

test('tremolo is the product with its wave, on each side', () => {
  const sides = through('tremolo', { rate: 5, depth: 0.8, spread: 180 }, [
    new Float32Array(RATE / 2).fill(1),
  ]);
  expect(
    distance(
      sides,
      [1, -1].map((sign) => sampled(RATE / 2, (time) => 0.6 + 0.4 * sign * Math.sin(10 * Math.PI * time))),
    ),
  ).toBeLessThan(1e-4);
});

describe('distortion', () => {
  test("folds a sine into the odd harmonics of Bessel's functions", () => {
    const [out] = through('distortion', { shape: 'fold', drive: decibels(6), output: 0 }, [
      sine(500, RATE, RATE),
    ]);
    for (const order of [1, 3, 5])
      expect(amplitudeAt(middle(out), 500 * order)).toBeCloseTo(2 * Math.abs(bessel(order, 3)), 3);
    expect(amplitudeAt(middle(out), 1000)).toBeLessThan(1e-6);
  });

  test('adds even harmonics as a tube, and no offset', () => {
    const out = middle(
      through('distortion', { shape: 'tube', drive: 6, output: 0 }, [sine(500, RATE, RATE)])[0],
    );
    expect(amplitudeAt(out, 1000)).toBeGreaterThan(0.05);
    expect(amplitudeAt(out, 0)).toBeLessThan(1e-4);
  });

  test('is in time and flat when it is hardly driven', () => {
    const tone = sine(9000, 4000, RATE, 0.001);
    expect(
      distance(through('distortion', { drive: 0, output: 0 }, [tone]).map(middle), [middle(tone)]),
    ).toBeLessThan(1e-6);
  });

  test('keeps aliases 80 dB down, where a bare curve has them at -20 dB', () => {
    const tone = sine(9100, RATE, RATE);
    const rest = (samples) => fitSine(middle(samples), 9100, RATE).residualDb;
    expect(rest(tone.map((sample) => Math.tanh(8 * sample)))).toBeGreaterThan(-20);
    expect(rest(through('distortion', { drive: 18, oversampling: '8' }, [tone])[0])).toBeLessThan(-80);
  });
});
