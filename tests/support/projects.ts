import { emptyProject, tracksEnd } from '#engine/project/document.ts';
import { applyEdit } from '#engine/project/edit.ts';
import { addAudio } from '#engine/project/edits/add-audio.ts';
import { renderProject } from '#engine/project/render.ts';
import { TrackReader } from '#engine/project/track-reader.ts';
import { concatenate } from './signals.ts';

/** Sources held in memory. */
export class MemoryStore {
  channels = new Map();

  add(channels, sampleRate = 48_000) {
    const channelIds = channels.map((samples) => {
      const id = this.channels.size.toString(16).padStart(16, '0');
      this.channels.set(id, samples);
      return id;
    });
    return { channelIds, sampleRate, frames: channels[0].length };
  }

  read(channelId, start, target) {
    const samples = this.channels.get(channelId);
    for (let frame = 0; frame < target.length; frame++) target[frame] = samples[start + frame] ?? 0;
  }
}

/** A project with a track for each list of channels. */
export function projectOf(...tracks) {
  const store = new MemoryStore();
  const project = emptyProject();
  tracks.forEach((channels, index) =>
    addAudio(project, { ...store.add(channels), name: `Audio ${index + 1}`, cues: [], at: 0 }),
  );
  return { project, store };
}

export function rendered(project, store, channels = 2, range = { start: 0, end: tracksEnd(project.tracks) }) {
  return concatenate(renderProject(project, store, range, channels));
}

/** One track's channels up to its end, with its envelope and before the mixer. */
export function trackSamples(project, store, track) {
  const frames = tracksEnd([track]);
  const block = Array.from({ length: track.channels }, () => new Float32Array(frames));
  new TrackReader(store, project.sampleRate).read(track, 0, block, frames);
  return block;
}

/** A project in memory, with short ways to edit and to hear it. A span is on all tracks unless given rows. */
export function editorOf(...tracks) {
  const { project, store } = projectOf(...tracks);
  return {
    project,
    store,
    edit: (type, fields = {}) => applyEdit(project, { type, ...fields }),
    span: (start, end, rows = project.tracks.map((_, row) => row)) => ({
      start,
      end,
      trackIds: rows.map((row) => project.tracks[row].id),
    }),
    clipId: (row, index = 0) => project.tracks[row].clips[index].id,
    heard: (channels = 1) => rendered(project, store, channels),
  };
}
