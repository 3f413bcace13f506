import { Keyboard, Magnet, Piano, Plus } from 'lucide-react';
import { overlaps } from '#engine/project/clips.ts';
import type { Clip, Track } from '#engine/project/document.ts';
import type { SynthName } from '#engine/project/graph-names.ts';
import { holdsNotes } from '#engine/project/midi-clips.ts';
import type { Frames } from '#engine/quantities.ts';
import { type Command, defineCommands, type Submenu } from '#renderer/app/commands/command.ts';
import { call, useHost } from '#renderer/app/host/client.ts';
import { shell } from '#renderer/app/shell/current-shell.ts';
import { editAndSelect } from '#renderer/editor/edit-selection.ts';
import { selectedTracks, spanOfSelection } from '#renderer/editor/selection.ts';
import { showRange, useView } from '#renderer/editor/view.ts';
import { useRack } from '#renderer/effects/strips.ts';
import { quantizedNotes } from './note-changes.ts';
import {
  framesOfBar,
  framesOfValue,
  openClipOf,
  openNotes,
  replaceNotes,
  selectedNotes,
  useRoll,
} from './roll-state.ts';

const NEW_CLIP_BARS = 4;
/** In pixels. Notes cannot be edited in less, so the view zooms in as the roll opens. */
const NARROWEST_BAR = 64;
export const SYNTH_LABELS: Record<SynthName, string> = {
  sampler: 'Sampler',
  diagram: 'Diagram',
  matrix: 'AM/FM matrix',
};

export function isInstrumentTrack(track: Pick<Track, 'instrument' | 'clips'>): boolean {
  return track.instrument !== null || holdsNotes(track);
}

export function selectedInstrumentTrack(): Track | undefined {
  return selectedTracks().find(isInstrumentTrack);
}

/** Where there is no clip, it makes one of up to four bars, from the start of the bar. */
export async function openRollAt(track: Track, frame: Frames): Promise<void> {
  const clipAt = ({ clips }: Track): Clip | undefined =>
    clips.findLast((clip) => clip.source.midi && overlaps(clip, { start: frame, end: frame + 1 }));
  const { project } = useHost.getState();
  const bar = framesOfBar(project);
  const first = Math.floor(frame / bar);
  const [barSeconds, isNew] = [bar / project.sampleRate, !clipAt(track)];
  if (isNew) {
    const start = Math.max(
      Math.round(first * bar),
      ...track.clips.map((clip) => clip.start + clip.frames).filter((end) => end <= frame),
    );
    const end = Math.min(
      Math.round((first + NEW_CLIP_BARS) * bar),
      ...track.clips.map((clip) => clip.start).filter((next) => next > frame),
    );
    await call('edit', { edit: { type: 'addNoteClip', span: { start, end, trackIds: [track.id] } } });
  }
  if (isNew || barSeconds * useView.getState().pixelsPerSecond < NARROWEST_BAR)
    showRange({ start: first * barSeconds, end: (first + NEW_CLIP_BARS) * barSeconds });
  const clip = clipAt(useHost.getState().project.tracks.find(({ id }) => id === track.id) ?? track);
  useRack.setState({ opened: null });
  useRoll.setState({ clipId: clip?.id ?? null, selected: new Set() });
}

function exporting(label: string, type: 0 | 1, isOfSelection: boolean): Command {
  const tracks = (): Track[] =>
    (isOfSelection ? selectedTracks() : useHost.getState().project.tracks).filter(holdsNotes);
  return {
    label,
    isEnabled: () => tracks().length > 0,
    async run() {
      const trackIds = tracks().map(({ id }) => id);
      const path = await shell.chooseSavePath(`${useHost.getState().document.name}.mid`);
      if (path !== null) await call('exportMidi', { path, trackIds, type });
    },
  };
}

const isRollOpen = (): boolean => openClipOf(useHost.getState().project) !== undefined;

export const noteCommands = defineCommands({
  roll: {
    label: 'Piano roll',
    icon: Piano,
    keys: ['N'],
    isEnabled: () => isRollOpen() || selectedInstrumentTrack() !== undefined,
    isChecked: isRollOpen,
    run: () =>
      isRollOpen()
        ? useRoll.setState({ clipId: null })
        : openRollAt(selectedInstrumentTrack()!, spanOfSelection().start),
  },
  quantize: {
    label: 'Quantize notes',
    icon: Magnet,
    keys: ['Q'],
    isEnabled: isRollOpen,
    run() {
      const notes = selectedNotes().length > 0 ? selectedNotes() : openNotes();
      replaceNotes(notes, quantizedNotes(notes, framesOfValue(useHost.getState().project)));
    },
  },
  computerKeys: {
    label: 'Play notes from the computer keyboard',
    icon: Keyboard,
    isChecked: () => useRoll.getState().playsComputerKeys,
    run: () => useRoll.setState(({ playsComputerKeys }) => ({ playsComputerKeys: !playsComputerKeys })),
  },
  import: {
    label: 'Import MIDI…',
    run: async () => call('importPaths', { paths: await shell.chooseFiles() }),
  },
});

export const ADD_INSTRUMENT_MENU: Submenu = {
  label: 'Add instrument track',
  groups: [
    (Object.keys(SYNTH_LABELS) as SynthName[]).map((from) => ({
      label: `${SYNTH_LABELS[from]} track`,
      icon: Plus,
      run: () => editAndSelect({ type: 'addInstrumentTrack', from, span: spanOfSelection() }),
    })),
  ],
};

export const EXPORT_MIDI_MENU: Submenu = {
  label: 'Export MIDI',
  groups: [
    [
      exporting('All notes, track by track (type 1)…', 1, false),
      exporting('All notes, as one track (type 0)…', 0, false),
      exporting('Notes of the selected tracks…', 1, true),
    ],
  ],
};
