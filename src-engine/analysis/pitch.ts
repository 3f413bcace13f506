import { hertzToKey, nameOfKey } from '#engine/dsp/pitch.ts';
import type { Seconds } from '#engine/quantities.ts';
import { defineAnalyzer, rounded } from './analyzer.ts';
import { Mono } from './mono.ts';
import { pitchOfNote } from './note-pitch.ts';

/** What lasts longer is taken for more than one note. */
const LONGEST_NOTE: Seconds = 20;
const KEPT: Seconds = 5;

export const pitch = defineAnalyzer({
  id: 'pitch',
  label: 'Pitch',
  help: 'Of a file that holds a single note',
  fields: { pitchHz: { label: 'Pitch', unit: 'Hz' }, note: { label: 'Note' } },
  start(pass) {
    const { sampleRate } = pass.info;
    const opening = new Float32Array(KEPT * sampleRate);
    let frames = 0;
    pass.share(Mono).listeners.push((samples) => {
      if (frames < opening.length) opening.set(samples.subarray(0, opening.length - frames), frames);
      frames += samples.length;
    });
    return {
      finish() {
        const hertz =
          frames > 0 && frames <= LONGEST_NOTE * sampleRate
            ? pitchOfNote(opening.subarray(0, frames), sampleRate)
            : null;
        return {
          pitchHz: rounded(hertz, 2),
          note: hertz === null ? null : nameOfKey(Math.round(hertzToKey(hertz))),
        };
      },
    };
  },
});
