import { resampledLength } from '#engine/dsp/rate-converter.ts';
import type { Cue } from '#engine/formats/audio/types.ts';
import type { Frames, Hertz } from '#engine/quantities.ts';
import type { Project, Source } from '../document.ts';
import { setSampleRate } from './sample-rate.ts';
import { addTrack, nextId } from './tracks.ts';

/** Stored audio of any number of channels, on its way into a project. */
export interface NewAudio extends Source {
  name: string;
  cues: readonly Cue[];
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

/** Below this rate a project would cut audible treble from better files that follow. */
const FULL_BAND_RATE: Hertz = 44_100;

/** Puts audio on new tracks and its cues on the ruler. The first audio gives the project its rate. */
export function addAudio(project: Project, audio: NewAudio): void {
  const wouldBeDulled = project.sampleRate < Math.min(audio.sampleRate, FULL_BAND_RATE);
  if (project.tracks.length === 0 || wouldBeDulled) setSampleRate(project, audio.sampleRate);

  const atProjectRate = (frames: Frames): Frames =>
    resampledLength(frames, audio.sampleRate, project.sampleRate);

  for (const { name, start, frames } of audio.cues) {
    const id = nextId(project, 'marker');
    project.markers.push({ id, name, start: atProjectRate(start), frames: atProjectRate(frames) });
  }
  project.markers.sort((a, b) => a.start - b.start);

  for (const { name, source } of splitIntoTracks(audio)) {
    const track = addTrack(project, name, source.channelIds.length === 1 ? 1 : 2);
    const frames = atProjectRate(source.frames);
    if (frames > 0)
      track.clips.push({ id: nextId(project, 'clip'), name, source, start: 0, offset: 0, frames });
  }
}
