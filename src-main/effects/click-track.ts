import { InputError } from '#engine/errors.ts';
import { clickGraph } from '#engine/project/metronome.ts';
import { clipsOfSource } from '#engine/project/edits/add-audio.ts';
import { addTrack, unusedName } from '#engine/project/edits/tracks.ts';
import type { TimeRange } from '../api/state.ts';
import type { Host } from '../host.ts';
import { changeAudio } from '../project/new-audio.ts';
import { metronomeSoundsFolder } from '../storage/user-data.ts';

/** A new track with what the metronome would play over that time. */
export async function generateClickTrack(host: Host, times: TimeRange): Promise<void> {
  const graph = clickGraph(host.state.current.settings.metronome);
  await changeAudio(host, 'Click track', ({ sampleRate, tempo }) => {
    const range = { start: Math.round(times.start * sampleRate), end: Math.round(times.end * sampleRate) };
    if (range.end <= range.start) throw new InputError('A click track needs a length');
    const silence = { id: '', channels: 1, clips: [], envelope: [] } as const;
    const input = { tracks: [silence], range };
    return {
      tracks: [],
      renderings: [
        {
          kind: 'effects',
          input,
          graph,
          tempo,
          ringsOut: false,
          maxFrames: Infinity,
          soundFolder: metronomeSoundsFolder(host.home),
        },
      ],
      place(draft, [source]) {
        const name = unusedName(draft, 'Click');
        addTrack(draft, { name, channels: 2, clips: clipsOfSource(draft, name, source, range.start) });
      },
    };
  });
}
