import { soleEffect } from '#engine/graph/effect-graph.ts';
import { GraphRunner } from '#engine/graph/runner.ts';
import { RATE } from '../support/graphs.ts';
import { toneLevel } from '../support/midi.ts';
import { harmonics, shifted } from '../support/shifting.ts';
import { decibels, fitSine, middle, rms, sine } from '../support/signals.ts';
import { report } from './measure.ts';

const CASES = [110, 233, 440, 987].flatMap((hertz) =>
  [-12, -5, 3, 7, 12].map((semitones) => [hertz, semitones]),
);
const CHORD = [220, 277.2, 329.6, 493.9];

/** Of the strongest tone within two semitones. */
function centsFrom(samples, hertz) {
  const levelAt = (cents) => toneLevel(samples, hertz * 2 ** (cents / 1200));
  return [4, 0.4, 0.04].reduce((best, step, round) => {
    const reach = round === 0 ? 50 : 10;
    const tried = Array.from({ length: 2 * reach + 1 }, (_, index) => best + (index - reach) * step);
    const levels = tried.map(levelAt);
    return tried[levels.indexOf(Math.max(...levels))];
  }, 0);
}

/** The worst of 20 shifts of sines, a chord up a third, and the cost of stereo up a fifth. */
export function shifters() {
  for (const method of ['vocoder', 'picola', 'delay-line']) {
    const results = CASES.map(([hertz, semitones]) => {
      const [out, wanted] = [
        middle(shifted([sine(hertz, RATE, RATE)], { method, semitones })[0]),
        hertz * 2 ** (semitones / 12),
      ];
      const cents = centsFrom(out, wanted);
      return [
        Math.abs(cents),
        Math.min(...[0, cents].map((off) => fitSine(out, wanted * 2 ** (off / 1200), RATE).residualDb)),
      ];
    });
    report(`${method}: worst tuning`, Math.max(...results.map(([cents]) => cents)).toFixed(2), 'cents');
    report(`${method}: worst impurity of a sine`, Math.max(...results.map(([, impurity]) => impurity)), 'dB');

    const chord = Float32Array.from({ length: 4 * RATE }, (_, frame) =>
      CHORD.reduce((sum, hertz) => sum + 0.1 * Math.sin((2 * Math.PI * hertz * frame) / RATE), 0),
    );
    const out = middle(shifted([chord], { method, semitones: 4 })[0]);
    const inTune = CHORD.reduce((sum, hertz) => sum + toneLevel(out, hertz * 2 ** (4 / 12)) ** 2 / 2, 0);
    report(
      `${method}: level of a chord's own notes in its shift`,
      decibels(Math.sqrt(inTune) / rms(chord)).toFixed(2),
      'dB',
    );

    const runner = new GraphRunner(soleEffect('pitch-shift', { method }), RATE);
    report(`${method}: latency when played live`, (1000 * runner.latency) / RATE, 'ms');
    runner.release();
    const sound = harmonics(196, 20 * RATE);
    const start = performance.now();
    shifted([sound, sound], { method, semitones: 7 });
    report(`${method}: cost`, (performance.now() - start) / 200, '% of a core');
  }
  return Promise.resolve();
}
