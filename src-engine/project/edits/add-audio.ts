import { resampledLength } from '#engine/dsp/rate-converter.ts';
import type { Cue } from '#engine/formats/audio/types.ts';
import type { Frames, Hertz, Seconds } from '#engine/quantities.ts';
import { plainClip } from '../clips.ts';
import { type Clip, type Draft, nextId, type Source } from '../document.ts';
import { addMarkers } from './markers.ts';
import { setSampleRate } from './sample-rate.ts';
import { addTrack } from './tracks.ts';

/** Stored audio of any number of channels, on its way into a project. */
export interface NewAudio extends Source {
  name: string;
  cues: readonly Cue[];
  /** Where on the timeline it begins. */
  at: Seconds;
}

/** Mono and stereo make one track; more channels make a mono track each. */
export function splitIntoTracks(audio: NewAudio): { name: string; source: Source }[] {
  const { name, channelIds, sampleRate, frames } = audio;
  if (channelIds.length <= 2) return [{ name, source: { channelIds, sampleRate, frames } }];
  return channelIds.map((id, channel) => ({
    name: `${name} ${channel + 1}`,
    source: { channelIds: [id], sampleRate, frames },
  }));
}

/** A clip of all of a source, or none if that is empty. */
export function clipsOfSource(draft: Draft, name: string, source: Source, start: Frames): Clip[] {
  const end = start + resampledLength(source.frames, source.sampleRate, draft.sampleRate);
  return end > start ? [plainClip(nextId(draft, 'clip'), name, source, { start, end })] : [];
}

/** Below this rate a project would cut audible treble from better files that follow. */
const FULL_BAND_RATE: Hertz = 44_100;

/** Puts audio on new tracks and its cues on the ruler. The first audio gives the project its rate. */
export function addAudio(draft: Draft, audio: NewAudio): void {
  const wouldBeDulled = draft.sampleRate < Math.min(audio.sampleRate, FULL_BAND_RATE);
  if (draft.tracks.length === 0 || wouldBeDulled) setSampleRate(draft, audio.sampleRate);

  const start = Math.round(audio.at * draft.sampleRate);
  const atProjectRate = (frames: Frames): Frames =>
    resampledLength(frames, audio.sampleRate, draft.sampleRate);
  addMarkers(
    draft,
    audio.cues.map((cue) => ({
      name: cue.name,
      start: start + atProjectRate(cue.start),
      frames: atProjectRate(cue.frames),
    })),
  );
  for (const { name, source } of splitIntoTracks(audio)) {
    addTrack(draft, {
      name,
      channels: source.channelIds.length === 1 ? 1 : 2,
      clips: clipsOfSource(draft, name, source, start),
    });
  }
}
