import { faderToGain } from '#engine/dsp/decibels.ts';
import type { Signal } from '#engine/dsp/signal.ts';
import { TEMPO } from '#engine/project/mix-parameters.ts';
import type { Frames } from '#engine/quantities.ts';
import type { ChoiceParameter, SoundParameter } from '../declaration.ts';
import { defineEffect } from '../effect.ts';
import { countSetting } from '../graph-parameters.ts';
import { fader } from '../parameter.ts';
import { around, sumOf } from '../range.ts';
import { MADE_CLICKS } from './made-clicks.ts';

const SLOTS = { 1: 'Slot 1', 2: 'Slot 2', 3: 'Slot 3', 4: 'Slot 4' };
/** Clicks between the beats are this much softer. */
const SUBDIVISION_GAIN = 0.4;
/** A click whose sound is long rings on under so many later ones. */
const CLICKS_AT_ONCE = 4;
/** So that a frame that falls exactly on a click counts as reaching it, whatever the rounding. */
const NUDGE = 1e-7;
const WHEN_FREE = { shownIf: { key: 'follow', is: false } };

function slot(number: number, initial: string): SoundParameter {
  return {
    kind: 'sound',
    label: `Slot ${number}`,
    help: 'A built-in click, or a sound of your own.',
    made: MADE_CLICKS,
    longest: 2,
    default: initial,
  };
}

function slotChoice(label: string, help: string, initial: '1' | '2'): ChoiceParameter<'1' | '2' | '3' | '4'> {
  return { kind: 'choice', label, help, choices: SLOTS, default: initial };
}

export const metronome = defineEffect({
  id: 'metronome',
  label: 'Metronome',
  help: 'Adds clicks to what passes through.',
  family: 'Generator',
  widens: true,
  parameters: {
    follow: {
      kind: 'switch',
      label: 'Follow the project',
      help: "Takes the project's tempo, metre and position in place of its own.",
      default: false,
    },
    bpm: { ...TEMPO, help: 'Beats a minute.', ...WHEN_FREE },
    beats: { ...countSetting('Beats', 'Beats a bar.', { min: 1, max: 32, default: 4 }), ...WHEN_FREE },
    note: {
      kind: 'choice',
      label: 'Note value',
      help: 'What a click counts. Its own tempo is in quarter notes.',
      choices: { 2: 'Half', 4: 'Quarter', 8: 'Eighth', 16: 'Sixteenth' },
      default: '4',
      ...WHEN_FREE,
    },
    subdivisions: countSetting('Subdivisions', 'Clicks a beat. Those between the beats are softer.', {
      min: 1,
      max: 8,
      default: 1,
    }),
    side: {
      kind: 'choice',
      label: 'Side',
      help: 'Where the clicks are heard.',
      choices: { both: 'Both', left: 'Left', right: 'Right' },
      default: 'both',
    },
    first: slotChoice('First beat', 'The sound that starts each bar.', '1'),
    others: slotChoice('Other beats', 'The sound of all other clicks.', '2'),
    slot1: slot(1, 'high'),
    slot2: slot(2, 'low'),
    slot3: slot(3, 'wood'),
    slot4: slot(4, 'stick'),
    volume: { ...fader('Volume', 'The level of the clicks.', 6), default: -6 },
  },
  pins: ['bpm', 'volume'],
  range: ({ in: input, volume }) => sumOf(input, around(faderToGain(volume[1]))),
  /** The mean of the channels. */
  prepare: (channels) => [
    channels[0].map((sample, frame) => (sample + channels[channels.length - 1][frame]) / 2),
  ],
  create({ sampleRate, settings, clock, sound, remember, scratch }) {
    const sounds = [settings.first, settings.others].map(
      (number) => sound(`slot${number}`)?.[0] ?? new Float32Array(0),
    );
    const subdivisions = Math.round(settings.subdivisions);
    const beatsPerQuarter = Number(settings.note) / 4;
    const state = remember({ quarters: 0, lost: 0, beats: 0, step: 0, struck: 0 });
    const clicks = Array.from({ length: CLICKS_AT_ONCE }, () =>
      remember({ sound: 0, age: Infinity, gain: 0 }),
    );
    const [ticks, gain] = [scratch(), scratch()];

    /** A click falls on the first frame that reaches its time, so none is ever a whole frame late. */
    function strikeIfDue(): void {
      const tick = Math.floor(state.beats * subdivisions + NUDGE);
      if (tick === Math.floor((state.beats - state.step) * subdivisions + NUDGE)) return;
      const bar = subdivisions * (settings.follow ? clock.beatsPerBar : Math.round(settings.beats));
      const click = clicks[state.struck++ % CLICKS_AT_ONCE];
      click.sound = tick % bar === 0 ? 0 : 1;
      click.age = 0;
      click.gain = tick % subdivisions === 0 ? 1 : SUBDIVISION_GAIN;
    }

    /** Kahan's summation, so that hours of small steps lose nothing to rounding. */
    function runFree(bpm: Signal, frame: Frames): void {
      const step = bpm.at(frame) / (60 * sampleRate);
      state.beats = state.quarters * beatsPerQuarter;
      state.step = step * beatsPerQuarter;
      const sum = state.quarters + (step - state.lost);
      state.lost = sum - state.quarters - (step - state.lost);
      state.quarters = sum;
    }

    return {
      /** The beats so far, and how many pass in a second. */
      takeReadings: () => [state.beats, state.step * sampleRate],
      process({ in: input, bpm, volume, out }, frames) {
        const samples = ticks.write();
        if (settings.follow) state.step = clock.beatUnit / clock.framesOf('1/1');
        for (let frame = 0; frame < frames; frame++) {
          if (settings.follow) state.beats = clock.wholeNotesAt(frame) * clock.beatUnit;
          else runFree(bpm, frame);
          strikeIfDue();
          let sum = 0;
          for (const click of clicks)
            if (click.age < sounds[click.sound].length) sum += click.gain * sounds[click.sound][click.age++];
          samples[frame] = sum;
        }
        gain.setMapped(volume, faderToGain, frames);
        ticks.setProduct(ticks, gain, frames);
        out[0].setScaledSum(input[0], ticks, Number(settings.side !== 'right'), frames);
        out[1].setScaledSum(input[1], ticks, Number(settings.side !== 'left'), frames);
      },
    };
  },
});
