import { ArrowDown, ArrowUp, Trash2 } from 'lucide-react';
import { type Track, TRACK_HEIGHT } from '#engine/project/document.ts';
import type { Edit } from '#engine/project/edit.ts';
import { clamp } from '#engine/units/parameter.ts';
import type { Command, MenuGroup } from '#renderer/app/commands/command.ts';
import { edit, useHost } from '#renderer/app/host/client.ts';
import { selectedTracks } from '../selection.ts';

type TrackChanges = Extract<Edit, { type: 'setTrack' }>['changes'];

export function changeTrack({ id }: Track, changes: TrackChanges): void {
  edit({ type: 'setTrack', trackId: id, changes });
}

export function resizeTrack(track: Track, height: number): void {
  changeTrack(track, { height: Math.round(clamp(height, TRACK_HEIGHT.min, TRACK_HEIGHT.max)) });
}

const hasSelectedTracks = (): boolean => selectedTracks().length > 0;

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

export const TRACK_MENU: MenuGroup[] = [
  [toggle('Mute', 'Shift+U', 'muted'), toggle('Solo', 'Shift+S', 'soloed')],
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
      run: () => edit({ type: 'removeTracks', trackIds: selectedTracks().map(({ id }) => id) }),
    },
  ],
];
