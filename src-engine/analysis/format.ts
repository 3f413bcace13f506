import { defineAnalyzer } from './analyzer.ts';

export const format = defineAnalyzer({
  id: 'format',
  help: 'How the audio is stored, and its length as decoded',
  fields: {
    container: { label: 'Container' },
    encoding: { label: 'Encoding' },
    bitDepth: { label: 'Bit depth', unit: 'bits' },
    endianness: { label: 'Byte order' },
    sampleRate: { label: 'Sample rate', unit: 'Hz' },
    channels: { label: 'Channels' },
    frames: { label: 'Frames' },
    duration: { label: 'Duration', unit: 's' },
  },
  start({ container, encoding, bitDepth, endianness, sampleRate, channels }) {
    let frames = 0;
    return {
      add: (block) => void (frames += block[0].length),
      finish: () => ({
        container,
        encoding,
        bitDepth,
        endianness,
        sampleRate,
        channels,
        frames,
        duration: frames / sampleRate,
      }),
    };
  },
});
