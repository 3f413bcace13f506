import { faderToGain, SILENCE_DB } from '#engine/dsp/decibels.ts';
import { panGain } from '#engine/dsp/pan-law.ts';
import { channelsAfter, sidechainTracksIn } from '#engine/graph/effect-graph.ts';
import { BARE_STRIP, type Project, type StripMix, type Track, type TrackMix } from './document.ts';

export function outputGain(
  { gainDb, pan }: Pick<TrackMix, 'gainDb' | 'pan'>,
  outputGainsDb: TrackMix['outputGainsDb'],
  output: number,
): number {
  const routed = outputGainsDb ? faderToGain(outputGainsDb.at(output) ?? SILENCE_DB) : panGain(pan, output);
  return faderToGain(gainDb) * routed;
}

/** A stereo track feeds its left to the outputs that are numbered odd, and its right to the even. */
export function channelFeeding(output: number, trackChannels: number): number {
  return output % trackChannels;
}

function keepsMono({ effects, automation }: StripMix): boolean {
  const isPanned = automation.some(
    ({ unitId, key, points }) => unitId === null && key === 'pan' && points.length > 0,
  );
  return !isPanned && (!effects || channelsAfter(effects, 1) === 1);
}

/** The fewest channels that hold the mix of some tracks. */
export function channelsNeeded({ outputChannels, master }: Project, tracks: readonly TrackMix[]): number {
  if (tracks.some((track) => track.outputGainsDb)) return outputChannels;
  return keepsMono(master) &&
    tracks.every((track) => track.channels === 1 && track.pan === 0 && keepsMono(track))
    ? 1
    : 2;
}

/** A project in which just these tracks are heard. Those that their sidechains listen to stay, muted. */
export function withOnly(project: Project, heard: readonly Track[]): Project {
  const keyIds = [...heard, project.master].flatMap(({ effects }) =>
    effects ? sidechainTracksIn(effects) : [],
  );
  const keys = project.tracks.filter(
    ({ id }) => keyIds.includes(id) && !heard.some((track) => track.id === id),
  );
  const tracks = [
    ...heard.map((track) => ({ ...track, muted: false, soloed: false })),
    ...keys.map((track) => ({ ...track, ...BARE_STRIP, muted: true, soloed: false })),
  ];
  return { ...project, tracks };
}
