import { ArrowDown, ArrowUp, Plus, Trash2 } from 'lucide-react';
import { type Track, TRACK_HEIGHT, tracksEnd } from '#engine/project/document.ts';
import type { Edit } from '#engine/project/edit.ts';
import { clamp } from '#engine/units/parameter.ts';
import type { Command, MenuGroup } from '#renderer/app/commands/command.ts';
import { call, edit, useHost } from '#renderer/app/host/client.ts';
import { editAndSelect } from '../edit-selection.ts';
import { frameAt, hasSelectedTracks, selectedTracks, selectReply, spanOfSelection } from '../selection.ts';
import { DEFAULT_SPECTROGRAM } from '../spectra/SpectrumFields.tsx';
import { askForTime } from './edit-commands.ts';

type TrackChanges = Extract<Edit, { type: 'setTrack' }>['changes'];

export function changeTrack({ id }: Track, changes: TrackChanges): void {
  edit({ type: 'setTrack', trackId: id, changes });
}

export function resizeTrack(track: Track, height: number): void {
  changeTrack(track, { height: Math.round(clamp(height, TRACK_HEIGHT.min, TRACK_HEIGHT.max)) });
}

const hasStereo = (): boolean => selectedTracks().some(({ channels }) => channels === 2);
const selectedIds = (): string[] => selectedTracks().map(({ id }) => id);

function toggle(label: string, key: string, field: 'muted' | 'soloed'): Command {
  const isChecked = (): boolean => hasSelectedTracks() && selectedTracks().every((track) => track[field]);
  const run = (): void => {
    const value = !isChecked();
    for (const track of selectedTracks()) changeTrack(track, { [field]: value });
  };
  return { label, keys: [key], isEnabled: hasSelectedTracks, isChecked, run };
}

function move(direction: -1 | 1): Pick<Command, 'isEnabled' | 'run'> {
  const targetOf = (track: Track): number => useHost.getState().project.tracks.indexOf(track) + direction;
  const canMove = (track: Track): boolean => useHost.getState().project.tracks[targetOf(track)] !== undefined;
  return {
    isEnabled: () => hasSelectedTracks() && selectedTracks().every(canMove),
    run() {
      const leaderFirst = direction < 0 ? selectedTracks() : selectedTracks().toReversed();
      for (const track of leaderFirst)
        edit({ type: 'moveTrack', trackId: track.id, toIndex: targetOf(track) });
    },
  };
}

function adding(channels: 1 | 2): Pick<Command, 'icon' | 'run'> {
  return { icon: Plus, run: () => editAndSelect({ type: 'addTrack', channels, span: spanOfSelection() }) };
}

function mixing(keepsTracks: boolean): Pick<Command, 'isEnabled' | 'run'> {
  return {
    isEnabled: hasSelectedTracks,
    run: () => selectReply(call('mixDown', { trackIds: selectedIds(), keepsTracks })),
  };
}

const showsSpectrograms = (): boolean =>
  hasSelectedTracks() && selectedTracks().every(({ spectrogram }) => spectrogram);

function toggleSpectrograms(): void {
  const spectrogram = showsSpectrograms() ? null : DEFAULT_SPECTROGRAM;
  for (const track of selectedTracks()) changeTrack(track, { spectrogram });
}

async function setLength(): Promise<void> {
  const now = tracksEnd(selectedTracks()) / useHost.getState().project.sampleRate;
  const length = await askForTime('Set the length of the tracks', 'Length', now, true);
  if (length !== null) edit({ type: 'setLength', trackIds: selectedIds(), frames: frameAt(length) });
}

export const ADD_TRACK_COMMANDS: Command[] = [
  { label: 'Add mono track', ...adding(1) },
  { label: 'Add stereo track', ...adding(2) },
];

export const TRACK_MENU: MenuGroup[] = [
  [
    toggle('Mute', 'Shift+U', 'muted'),
    toggle('Solo', 'Shift+S', 'soloed'),
    {
      label: 'Spectrogram',
      keys: ['Shift+G'],
      isEnabled: hasSelectedTracks,
      isChecked: showsSpectrograms,
      run: toggleSpectrograms,
    },
  ],
  [
    {
      label: 'Split stereo',
      isEnabled: hasStereo,
      run: () => editAndSelect({ type: 'splitStereo', span: spanOfSelection() }),
    },
    { label: 'Mix to mono', isEnabled: hasStereo, run: () => call('mixToMono', { trackIds: selectedIds() }) },
    { label: 'Mix and render', ...mixing(false) },
    { label: 'Mix and render to a new track', keys: ['Mod+Shift+M'], ...mixing(true) },
    { label: 'Set length…', isEnabled: hasSelectedTracks, run: setLength },
    {
      label: 'Clear envelope',
      isEnabled: () => selectedTracks().some(({ envelope }) => envelope.length > 0),
      run: () => edit({ type: 'clearEnvelopes', trackIds: selectedIds() }),
    },
  ],
  [
    { label: 'Move track up', icon: ArrowUp, keys: ['Mod+Up'], ...move(-1) },
    { label: 'Move track down', icon: ArrowDown, keys: ['Mod+Down'], ...move(1) },
  ],
  [
    {
      label: 'Remove tracks',
      icon: Trash2,
      keys: ['Shift+C'],
      isEnabled: hasSelectedTracks,
      run: () => edit({ type: 'removeTracks', trackIds: selectedIds() }),
    },
  ],
];
