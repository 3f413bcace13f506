import { describe, expect, test } from 'vitest';
import { SILENCE_DB } from '#engine/dsp/decibels.ts';
import { addAudio } from '#engine/project/edits/add-audio.ts';
import { setSampleRate } from '#engine/project/edits/sample-rate.ts';
import { Mixer } from '#engine/project/mixer.ts';
import { GAIN_RAMP } from '#engine/project/strip-gains.ts';
import { projectOf, rendered } from '../../support/projects.ts';
import { distance, fitSine, middle, noise, peak, scaled, sine } from '../../support/signals.ts';

const [a, b] = [noise(40_000, 1), noise(40_000, 2)];
const silence = new Float32Array(a.length);

describe('the mix', () => {
  test('passes a centred track untouched', () => {
    const { project, store } = projectOf([a, b]);
    expect(distance(rendered(project, store), [a, b])).toBe(0);
  });

  test('applies gain, pan and the master fader', () => {
    const { project, store } = projectOf([a]);
    Object.assign(project.tracks[0], { gainDb: -6, pan: 0.5 });
    project.masterGainDb = -14;
    expect(distance(rendered(project, store), [scaled(a, 0.1 * Math.SQRT1_2), scaled(a, 0.1)])).toBeLessThan(
      1e-7,
    );
  });

  test('is silent with the master fader at the bottom', () => {
    const { project, store } = projectOf([a]);
    project.masterGainDb = SILENCE_DB;
    expect(distance(rendered(project, store), [silence, silence])).toBe(0);
  });

  test('leaves out muted tracks, and plays only solos when there are any', () => {
    const { project, store } = projectOf([a], [b]);
    project.tracks[0].muted = true;
    expect(distance(rendered(project, store, 1), [b])).toBe(0);
    project.tracks[0].soloed = true;
    expect(distance(rendered(project, store, 1), [a])).toBe(0);
  });

  test('sends a track to each output at its own gain', () => {
    const { project, store } = projectOf([a, b]);
    project.outputChannels = 4;
    project.tracks[0].outputGainsDb = [SILENCE_DB, 0, -20];
    expect(distance(rendered(project, store, 4), [silence, b, scaled(a, 0.1), silence])).toBeLessThan(1e-7);
  });

  test('plays a file of another rate at its own pitch and length', () => {
    const { project, store } = projectOf([silence]);
    addAudio(project, { ...store.add([sine(1000, 22_050, 22_050)], 22_050), name: 'slow', cues: [], at: 0 });
    const [mono] = rendered(project, store, 1);
    expect(mono.length).toBe(48_000);
    expect(fitSine(middle(mono), 1000, 48_000).residualDb).toBeLessThan(-130);
  });

  test("keeps pitch and length when the project's rate changes", () => {
    const { project, store } = projectOf([sine(1000, 48_000, 48_000)]);
    setSampleRate(project, 96_000);
    const [mono] = rendered(project, store, 1);
    expect(mono.length).toBe(96_000);
    expect(fitSine(middle(mono), 1000, 96_000).amplitude).toBeCloseTo(0.5, 4);
  });
});

test('a mute is a straight ramp, the same at any block size', () => {
  const muting = (blockFrames) => {
    const { project } = projectOf([a]);
    const mixer = new Mixer(project, blockFrames);
    mixer.update({ ...project, tracks: [{ ...project.tracks[0], muted: true }] });
    const heard = [];
    while (heard.length < 960) {
      mixer.mixTracks((_, [samples]) => samples.fill(1), blockFrames, heard.length);
      heard.push(...mixer.bus[0].subarray(0, blockFrames));
    }
    return heard.slice(0, 960);
  };
  const line = Array.from({ length: 960 }, (_, frame) => Math.max(0, 1 - (frame + 1) / (GAIN_RAMP * 48_000)));
  for (const blockFrames of [7, 256])
    expect(peak(muting(blockFrames).map((gain, frame) => gain - line[frame]))).toBeLessThan(1e-6);
});

describe('new audio', () => {
  test('of more than two channels makes a track of each', () => {
    const { project } = projectOf([a, b, a]);
    expect(project.tracks.map(({ name, channels }) => [name, channels])).toEqual(
      [1, 2, 3].map((n) => [`Audio 1 ${n}`, 1]),
    );
  });

  test("brings its cues as markers at the project's rate", () => {
    const { project, store } = projectOf([a]);
    addAudio(project, {
      ...store.add([b], 24_000),
      name: 'cued',
      at: 0,
      cues: [{ name: 'verse', start: 100, frames: 50 }],
    });
    expect(project.markers).toMatchObject([{ name: 'verse', start: 200, frames: 100 }]);
  });
});
