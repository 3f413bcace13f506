import { decibelsToGain, defineAnalyzer } from 'waveloom';

const AUDIBLE = decibelsToGain(-60);
const isAudible = (sample: number): boolean => Math.abs(sample) > AUDIBLE;

export default defineAnalyzer({
  apiVersion: 1,
  id: 'edge-silence',
  label: 'Silence at the ends',
  help: 'How long a file stays under -60 dB at its start and at its end.',
  fields: {
    leadingSilence: { label: 'At the start', unit: 's' },
    trailingSilence: { label: 'At the end', unit: 's' },
  },
  start({ info: { sampleRate } }) {
    let [frames, first, last] = [0, Infinity, -1];
    return {
      add(block) {
        for (const samples of block) {
          const start = samples.findIndex(isAudible);
          if (start < 0) continue;
          first = Math.min(first, frames + start);
          last = Math.max(last, frames + samples.findLastIndex(isAudible));
        }
        frames += block[0].length;
      },
      finish: () => ({
        leadingSilence: Math.min(first, frames) / sampleRate,
        trailingSilence: (frames - 1 - last) / sampleRate,
      }),
    };
  },
});
