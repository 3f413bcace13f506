import { InputError } from '#engine/errors.ts';
import type { Song } from '#engine/formats/midi/read-midi-file.ts';
import { partsOfSong } from '#engine/formats/midi/song-parts.ts';
import { DRUM_CHANNEL } from '#engine/graph/events.ts';
import { MAX_TRACKS } from '#engine/limits.ts';
import { roundToStep } from '#engine/units/parameter.ts';
import { DRUM_KIT } from '#engine/units/sampler/made-instruments.ts';
import { instrumentIn, samplerGraph, samplerIn } from '#engine/units/sampler/sampler-graph.ts';
import { DRUM_PROGRAMS, valuesOfZone } from '#engine/units/sampler/zone.ts';
import { BEAT_UNITS, type Draft, type Tempo } from '../document.ts';
import { tempoSchema } from '../field-schemas.ts';
import { TEMPO } from '../mix-parameters.ts';
import { addNoteTrack, noteClip } from './notes.ts';
import { unusedName } from './tracks.ts';

function tempoOfSong({ quartersPerMinute, metre }: Song, old: Tempo): Tempo {
  if (quartersPerMinute === null) return old;
  const beatUnit = BEAT_UNITS.find((unit) => unit === metre?.beatUnit) ?? 4;
  const bpm = roundToStep(TEMPO, (quartersPerMinute * beatUnit) / 4);
  return (
    tempoSchema.safeParse({ bpm, beatUnit, beatsPerBar: metre?.beatsPerBar ?? 4 }).data ?? { ...old, bpm }
  );
}

/** Its tracks get the sampler's instrument, or a kit if they are drums that it cannot play. An empty project takes its tempo. */
export function addSong(draft: Draft, title: string, song: Song): void {
  const parts = partsOfSong(song, draft.sampleRate);
  if (parts.length === 0) throw new InputError('it holds no notes');
  if (parts.length > MAX_TRACKS) throw new InputError(`it has more than ${MAX_TRACKS} parts`);
  if (draft.tracks.length === 0) draft.tempo = tempoOfSong(song, draft.tempo);

  const placed = samplerIn(draft.sampler);
  const hasDrums =
    placed && instrumentIn(placed).zones.some((zone) => valuesOfZone(zone).program >= DRUM_PROGRAMS);
  const kit = hasDrums ? draft.sampler : samplerGraph(DRUM_KIT.name, { instrument: DRUM_KIT.instrument });
  const range = { start: 0, end: Math.round(song.duration * draft.sampleRate) + 1 };
  for (const { name, channel, part } of parts) {
    const wanted = name || title;
    const unique = draft.tracks.some((track) => track.name === wanted) ? unusedName(draft, wanted) : wanted;
    addNoteTrack(draft, unique, channel === DRUM_CHANNEL ? kit : draft.sampler, [
      noteClip(draft, wanted, part, range),
    ]);
  }
}
