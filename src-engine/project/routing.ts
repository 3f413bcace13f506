import { faderToGain, SILENCE_DB } from '#engine/dsp/decibels.ts';
import type { Mix, TrackMix } from './document.ts';

/**
 * A balance law: the near side stays at unity and the far side follows a quarter cosine. A centred
 * track therefore leaves the mixer with the very samples that it came in with.
 */
export function panGain(pan: number, output: number): number {
  if (output > 1) return 0;
  const away = output === 0 ? pan : -pan;
  return away <= 0 ? 1 : Math.sin(((1 - away) * Math.PI) / 2);
}

export function outputGain({ gainDb, pan, outputGainsDb }: TrackMix, output: number): number {
  const routed = outputGainsDb ? faderToGain(outputGainsDb.at(output) ?? SILENCE_DB) : panGain(pan, output);
  return faderToGain(gainDb) * routed;
}

/** A stereo track feeds its left to the outputs that are numbered odd, and its right to the even. */
export function channelFeeding(output: number, trackChannels: number): number {
  return output % trackChannels;
}

/** The fewest channels that hold the mix of some tracks. */
export function channelsNeeded({ outputChannels }: Mix, tracks: readonly TrackMix[]): number {
  if (tracks.some((track) => track.outputGainsDb)) return outputChannels;
  return tracks.every((track) => track.channels === 1 && track.pan === 0) ? 1 : 2;
}
