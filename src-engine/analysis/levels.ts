import { LevelMeter } from '#engine/dsp/level-meter.ts';
import { defineAnalyzer } from './analyzer.ts';

export const levels = defineAnalyzer({
  id: 'levels',
  help: 'Sample peak and RMS over all channels',
  fields: {
    peak: { label: 'Peak', unit: 'amplitude' },
    rms: { label: 'RMS', unit: 'amplitude' },
  },
  start({ channels }) {
    const meter = new LevelMeter(channels);
    let isEmpty = true;
    return {
      add(block) {
        meter.add(block, block[0].length);
        isEmpty = false;
      },
      finish() {
        if (isEmpty) return { peak: null, rms: null };
        const perChannel = meter.take();
        return {
          peak: Math.max(...perChannel.map((level) => level.peak)),
          rms: Math.hypot(...perChannel.map((level) => level.rms)) / Math.sqrt(channels),
        };
      },
    };
  },
});
