import { InputError } from '#engine/errors.ts';
import { MAX_TRACKS } from '#engine/limits.ts';
import { clamp } from '#engine/units/parameter.ts';
import { type Project, type Track, TRACK_COLOURS, TRACK_HEIGHT } from '../document.ts';

export function nextId(project: Project, kind: 'track' | 'clip' | 'marker'): string {
  return `${kind}-${++project.lastId}`;
}

export function findTrack(project: Project, trackId: string): Track {
  const track = project.tracks.find(({ id }) => id === trackId);
  if (!track) throw new InputError('That track is no longer in the project');
  return track;
}

/** Adds an empty track in the colour that the project uses least. */
export function addTrack(project: Project, name: string, channels: 1 | 2, index?: number): Track {
  if (project.tracks.length >= MAX_TRACKS)
    throw new InputError(`a project holds ${MAX_TRACKS} tracks at most`);
  const uses = TRACK_COLOURS.map(
    (colour) => project.tracks.filter((track) => track.colour === colour).length,
  );
  const track: Track = {
    id: nextId(project, 'track'),
    name,
    colour: TRACK_COLOURS[uses.indexOf(Math.min(...uses))],
    height: channels === 1 ? TRACK_HEIGHT.mono : TRACK_HEIGHT.stereo,
    channels,
    gainDb: 0,
    pan: 0,
    muted: false,
    soloed: false,
    outputGainsDb: null,
    clips: [],
  };
  project.tracks.splice(index ?? project.tracks.length, 0, track);
  return track;
}

export function moveTrack(project: Project, trackId: string, toIndex: number): void {
  const [track] = project.tracks.splice(project.tracks.indexOf(findTrack(project, trackId)), 1);
  project.tracks.splice(clamp(toIndex, 0, project.tracks.length), 0, track);
}

export function removeTracks(project: Project, trackIds: readonly string[]): void {
  project.tracks = project.tracks.filter(({ id }) => !trackIds.includes(id));
}
