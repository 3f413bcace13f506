import { Bookmark } from 'lucide-react';
import { create } from 'zustand';
import { endOf, type Marker } from '#engine/project/document.ts';
import { type Command, defineCommands, type Submenu } from '#renderer/app/commands/command.ts';
import { seekTo } from '#renderer/app/commands/transport-commands.ts';
import { call, edit, useHost } from '#renderer/app/host/client.ts';
import { usePlayhead } from '#renderer/app/host/playhead.ts';
import { showMessage } from '#renderer/app/messages.ts';
import { shell } from '#renderer/app/shell/current-shell.ts';
import { plural } from '#renderer/app/text.ts';
import { editAndSelect } from '../edit-selection.ts';
import { frameAt, spanOfSelection } from '../selection.ts';
import { reveal } from '../view.ts';

/** The marker whose name is being typed. */
export const useRenamedMarkerId = create<string | null>(() => null);

const markers = (): readonly Marker[] => useHost.getState().project.markers;
const hasMarkers = (): boolean => markers().length > 0;

function addMarker(start: number, frames: number): Promise<void> {
  const name = `${frames > 0 ? 'Region' : 'Marker'} ${markers().length + 1}`;
  return editAndSelect({ type: 'addMarker', marker: { name, start, frames } });
}

function markersInSelection(): Marker[] {
  const { start, end } = spanOfSelection();
  return markers().filter((marker) => marker.start >= start && endOf(marker) <= end);
}

function going(direction: -1 | 1): Pick<Command, 'isEnabled' | 'run'> {
  return {
    isEnabled: hasMarkers,
    run() {
      const playhead = usePlayhead.getState();
      // While sound plays, a marker that has only just gone by does not count as the one before.
      const here =
        playhead === null ? spanOfSelection().start : frameAt(playhead - Number(direction < 0) / 2);
      const marker =
        direction < 0
          ? markers().findLast(({ start }) => start < here)
          : markers().find(({ start }) => start > here);
      if (marker) seekTo(marker.start / useHost.getState().project.sampleRate);
    },
  };
}

export const markerCommands = defineCommands({
  add: {
    label: 'Add marker or region',
    icon: Bookmark,
    keys: ['Mod+B'],
    async run() {
      const { start, end } = spanOfSelection();
      const known = new Set(markers().map(({ id }) => id));
      await addMarker(start, end - start);
      reveal(start / useHost.getState().project.sampleRate);
      useRenamedMarkerId.setState(markers().find(({ id }) => !known.has(id))?.id ?? null, true);
    },
  },
  addAtPlayhead: {
    label: 'Add marker at the playhead',
    keys: ['M', 'Mod+M'],
    run() {
      const playhead = usePlayhead.getState();
      return addMarker(playhead === null ? spanOfSelection().start : frameAt(playhead), 0);
    },
  },
  previous: { label: 'Go to previous marker', keys: ['Alt+Left'], ...going(-1) },
  next: { label: 'Go to next marker', keys: ['Alt+Right'], ...going(1) },
  remove: {
    label: 'Remove markers in selection',
    isEnabled: () => markersInSelection().length > 0,
    run: () => edit({ type: 'removeMarkers', markerIds: markersInSelection().map(({ id }) => id) }),
  },
});

export const MARKER_MENU: Submenu = { label: 'Markers', groups: [Object.values(markerCommands)] };

export const labelCommands = defineCommands({
  import: {
    label: 'Import labels…',
    async run() {
      for (const path of await shell.chooseFiles()) await call('importLabels', { path });
    },
  },
  export: {
    label: 'Export labels…',
    isEnabled: hasMarkers,
    async run() {
      const path = await shell.chooseSavePath(`${useHost.getState().document.name}.txt`);
      if (path === null) return;
      await call('exportLabels', { path });
      showMessage('info', `Exported ${plural(markers().length, 'label')} to ${path}`);
    },
  },
});
