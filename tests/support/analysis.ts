import { Analysis } from '#engine/analysis/analysis.ts';
import { hertzOf } from './midi.ts';

/** The findings of some analyzers, from blocks of an awkward size. */
export function findingsOf(analyzers, channels, sampleRate = 48_000, { tempoRange = null, info = {} } = {}) {
  const analysis = new Analysis([analyzers].flat(), {
    info: {
      container: 'WAV',
      encoding: 'float',
      bitDepth: 32,
      endianness: 'little',
      exactDepth: '32f',
      sampleRate,
      channels: channels.length,
      ...info,
    },
    bytes: null,
    tags: {},
    tempoRange,
  });
  for (let start = 0; start < channels[0].length; start += 9973)
    analysis.add(channels.map((samples) => samples.subarray(start, start + 9973)));
  return analysis.finish();
}

export function measured(...words: Parameters<typeof findingsOf>) {
  return Object(findingsOf(...words).values);
}

/** Half a second each of I, IV, V and I with their bass notes, on a tonic in semitones above C, at 22,050 Hz. */
export function cadence(tonic, isMinor) {
  const third = isMinor ? 3 : 4;
  const chords = [
    [-12, 0, third, 7],
    [-7, 0, 5, 5 + third],
    [-5, 2, 7, 11],
    [-12, third, 7, 12],
  ];
  const samples = new Float32Array(2 * 22_050);
  chords.forEach((chord, place) => {
    for (const note of chord)
      for (let harmonic = 1; harmonic <= 4; harmonic++) {
        const turn = (2 * Math.PI * harmonic * hertzOf(48 + tonic + note)) / 22_050;
        for (let frame = 0; frame < 11_025; frame++)
          samples[11_025 * place + frame] += (0.1 * Math.sin(turn * frame)) / harmonic;
      }
  });
  return samples;
}
