import { createBlock } from '#engine/dsp/blocks.ts';
import { panGain } from '#engine/dsp/pan-law.ts';
import { keyToHertz } from '#engine/dsp/pitch.ts';
import type { Block, Hertz, Seconds } from '#engine/quantities.ts';

/** Eight bars of synthesized music, so that an empty editor has something to offer. */
export const DEMO_STEM_NAMES = ['Drums', 'Bass', 'Keys'] as const;
export type DemoStemName = (typeof DEMO_STEM_NAMES)[number];
export const DEMO_RATE: Hertz = 48_000;

export const DEMO_BEAT: Seconds = 0.6;
export const DEMO_BARS = 8;
const TAU = 2 * Math.PI;

/** MIDI notes, the root first. */
export const DEMO_CHORDS = [
  [33, 60, 64, 67, 71],
  [29, 57, 60, 64, 67],
  [36, 59, 62, 64, 67],
  [31, 59, 62, 64, 69],
];

type Voice = (time: Seconds) => number;
type Play = (beat: number, beats: number, voice: Voice, gain: number, pan?: number) => void;

const decay = (time: Seconds, timeConstant: Seconds): number => Math.exp(-time / timeConstant);
const noise: Voice = (time) => (Math.sin(time * time * 1e9 + time * 1e6) * 1e4) % 1;

const kick: Voice = (time) =>
  Math.sin(TAU * (50 * time + 2.5 * (1 - decay(time, 0.025)))) * decay(time, 0.12);
const snare: Voice = (time) =>
  0.6 * noise(time) * decay(time, 0.06) + 0.5 * Math.sin(TAU * 185 * time) * decay(time, 0.04);
const hat: Voice = (time) => (noise(time) - noise(time - 1 / DEMO_RATE)) * decay(time, 0.02);

/** Two-operator FM whose brightness fades faster than its level, as a struck note's does. */
function struck(note: number, index: number, ring: Seconds): Voice {
  const speed = TAU * keyToHertz(note);
  return (time) =>
    Math.sin(speed * time + index * decay(time, ring / 3) * Math.sin(speed * time)) * decay(time, ring);
}

const PARTS: Record<DemoStemName, (play: Play, chord: number[], bar: number) => void> = {
  Drums(play, _, bar) {
    for (let beat = 0; beat < 4; beat += 0.5) play(beat, 0.25, hat, beat % 1 ? 0.05 : 0.09, 0.4);
    for (const beat of bar % 2 ? [0, 1.75, 2.5] : [0, 2.5]) play(beat, 1, kick, 0.42);
    if (bar > 0) for (const beat of [1, 3]) play(beat, 0.5, snare, 0.36, -0.1);
  },
  Bass(play, [root], bar) {
    if (bar < 2) return;
    play(0, 1.5, struck(root, 2.2, 0.8), 0.26);
    play(1.75, 0.5, struck(root, 1.8, 0.5), 0.2);
    play(2.5, 1, struck(root + 7, 2, 0.6), 0.22);
    play(3.5, 0.5, struck(root + 12, 1.5, 0.4), 0.18);
  },
  Keys(play, [, ...notes]) {
    notes.forEach((note, voice) => {
      play(voice * 0.03, 2.4, struck(note, 1.4, 1.1), 0.075, voice * 0.4 - 0.6);
      play(2.5 + voice * 0.25, 1.5, struck(note + 12, 0.9, 0.4), 0.08, 0.6 - voice * 0.4);
    });
  },
};

export function demoStem(name: DemoStemName): Block {
  const block = createBlock(name === 'Bass' ? 1 : 2, Math.round((DEMO_BARS * 4 + 1) * DEMO_BEAT * DEMO_RATE));
  for (let bar = 0; bar < DEMO_BARS; bar++) {
    const play: Play = (beat, beats, voice, gain, pan = 0) => {
      const start = Math.round((bar * 4 + beat) * DEMO_BEAT * DEMO_RATE);
      const frames = Math.round(beats * DEMO_BEAT * DEMO_RATE);
      const gains = block.map((_, channel) => gain * panGain(pan, channel));
      for (let frame = 0; frame < frames; frame++) {
        const edges = Math.min(1, frame / 48, (frames - frame) / 1000);
        const sample = edges * voice(frame / DEMO_RATE);
        for (let channel = 0; channel < block.length; channel++)
          block[channel][start + frame] += sample * gains[channel];
      }
    };
    PARTS[name](play, DEMO_CHORDS[bar % DEMO_CHORDS.length], bar);
  }
  return block;
}
