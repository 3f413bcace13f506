import { gainToDecibels } from '#engine/dsp/decibels.ts';
import { HighestTruePeak } from '#engine/dsp/loudness/highest-true-peak.ts';
import { LoudnessMeter } from '#engine/dsp/loudness/loudness-meter.ts';
import { defineAnalyzer, rounded } from './analyzer.ts';
import { PeakCurve } from './curve.ts';

const FLOOR_LUFS = -70;

export const loudness = defineAnalyzer({
  id: 'loudness',
  label: 'Loudness',
  help: 'To EBU R 128 and ITU-R BS.1770',
  fields: {
    integratedLufs: { label: 'Integrated', unit: 'LUFS' },
    maxMomentaryLufs: { label: 'Momentary, at most', unit: 'LUFS' },
    maxShortTermLufs: { label: 'Short-term, at most', unit: 'LUFS' },
    loudnessRange: { label: 'Loudness range', unit: 'LU' },
    truePeakDbtp: { label: 'True peak', unit: 'dBTP' },
  },
  start({ info: { sampleRate, channels } }) {
    const [meter, curve] = [new LoudnessMeter(sampleRate, channels), new PeakCurve()];
    const peaks = Array.from({ length: channels }, () => new HighestTruePeak());
    meter.onShortTerm = (lufs) => curve.add(Math.max(FLOOR_LUFS, lufs));
    return {
      add(block) {
        meter.add(block, block[0].length);
        block.forEach((samples, channel) => peaks[channel].add(samples));
      },
      finish() {
        const { integrated, maxMomentary, maxShortTerm, range } = meter.read();
        return {
          integratedLufs: rounded(integrated, 3),
          maxMomentaryLufs: rounded(maxMomentary, 3),
          maxShortTermLufs: rounded(maxShortTerm, 3),
          loudnessRange: rounded(range, 3),
          truePeakDbtp: rounded(gainToDecibels(Math.max(...peaks.map((peak) => peak.finish()))), 3),
        };
      },
      curves: () => ({ loudness: curve.points.map((lufs) => rounded(lufs, 1)!) }),
    };
  },
});
