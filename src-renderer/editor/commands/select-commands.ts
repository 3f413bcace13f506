import { durationOf, tracksEnd } from '#engine/project/document.ts';
import type { Seconds } from '#engine/quantities.ts';
import { clamp } from '#engine/units/parameter.ts';
import { type Command, defineCommands, type MenuGroup } from '#renderer/app/commands/command.ts';
import { useHost } from '#renderer/app/host/client.ts';
import { usePlayhead } from '#renderer/app/host/playhead.ts';
import { showMessage } from '#renderer/app/messages.ts';
import { snapSelectionToZeroCrossings } from '../gestures/snap.ts';
import {
  hasSelectedAudio,
  hasSelectedTracks,
  placeCursor,
  selectedRange,
  selectedTracks,
  selectTimes,
  selectTracks,
  useSelection,
  useStoredSelections,
} from '../selection.ts';
import { revealTrack } from '../tracks/track-layout.ts';
import { reveal, useView } from '../view.ts';

const STEP_PIXELS = 4;

const hasTracks = (): boolean => useHost.getState().project.tracks.length > 0;

/** A few pixels at the present zoom, and never less than a sample. */
function step(): Seconds {
  return Math.max(
    STEP_PIXELS / useView.getState().pixelsPerSecond,
    1 / useHost.getState().project.sampleRate,
  );
}

function moveCursor(direction: -1 | 1): void {
  const { start, end } = useSelection.getState();
  const edge = direction < 0 ? start : end;
  placeCursor(end > start ? edge : edge + direction * step());
  reveal(useSelection.getState().start);
}

function moveEdge(edge: 'start' | 'end', direction: -1 | 1): void {
  const { start, end } = useSelection.getState();
  if (edge === 'start') selectTimes(Math.min(end, start + direction * step()), end);
  else selectTimes(start, Math.max(start, end + direction * step()));
  reveal(useSelection.getState()[edge]);
}

function stepToTrack(direction: -1 | 1, keepsOthers: boolean): void {
  const { tracks } = useHost.getState().project;
  const selected = selectedTracks();
  const from = selected.at(direction < 0 ? 0 : -1);
  const index = from ? clamp(tracks.indexOf(from) + direction, 0, tracks.length - 1) : 0;
  selectTracks(
    tracks.filter((track) => track === tracks[index] || (keepsOthers && selected.includes(track))),
  );
  revealTrack(index);
}

function repeating(label: string, key: string, run: () => void): Command {
  return { label, keys: [key], repeats: true, isEnabled: hasTracks, run };
}

function selectedTracksEnd(): Seconds {
  const { project } = useHost.getState();
  return tracksEnd(selectedTracks()) / project.sampleRate || durationOf(project);
}

/** For marking a passage while listening to it. */
function edgeAtPlayhead(edge: 'start' | 'end'): Pick<Command, 'isEnabled' | 'run'> {
  return {
    isEnabled: () => useHost.getState().transport.mode !== 'stopped',
    run() {
      const { start, end } = useSelection.getState();
      const playhead = usePlayhead.getState() ?? start;
      if (edge === 'start') selectTimes(playhead, Math.max(playhead, end));
      else selectTimes(Math.min(playhead, start), playhead);
      if (!hasSelectedTracks()) selectTracks(useHost.getState().project.tracks);
    },
  };
}

export const selectCommands = defineCommands({
  all: {
    label: 'Select all',
    keys: ['Mod+A'],
    isEnabled: hasTracks,
    run() {
      const { project } = useHost.getState();
      selectTracks(project.tracks);
      selectTimes(0, durationOf(project));
    },
  },
  none: {
    label: 'Select none',
    keys: ['Mod+Shift+A'],
    isEnabled: () => selectedRange() !== null || selectedTracks().length > 0,
    run() {
      selectTracks([]);
      placeCursor(useSelection.getState().start);
    },
  },
  allTracks: {
    label: 'Select in all tracks',
    keys: ['Mod+Shift+K'],
    isEnabled: hasTracks,
    run: () => selectTracks(useHost.getState().project.tracks),
  },
  toStart: {
    label: 'Extend to the start',
    keys: ['Shift+Home', 'Shift+J'],
    isEnabled: hasTracks,
    run: () => selectTimes(0, useSelection.getState().end),
  },
  toEnd: {
    label: 'Extend to the end',
    keys: ['Shift+End', 'Shift+K'],
    isEnabled: hasTracks,
    run: () => selectTimes(useSelection.getState().start, selectedTracksEnd()),
  },
});

export const SELECT_MENU: MenuGroup[] = [
  [selectCommands.all, selectCommands.none, selectCommands.allTracks],
  [selectCommands.toStart, selectCommands.toEnd],
  [
    { label: 'Start at the playhead', keys: ['['], ...edgeAtPlayhead('start') },
    { label: 'End at the playhead', keys: [']'], ...edgeAtPlayhead('end') },
  ],
  [
    {
      label: 'Move to zero crossings',
      keys: ['Z'],
      isEnabled: hasSelectedTracks,
      run: snapSelectionToZeroCrossings,
    },
    {
      label: 'Store selection',
      isEnabled: hasSelectedAudio,
      run() {
        useStoredSelections.setState((stored) => [...stored.slice(-1), useSelection.getState()], true);
        showMessage('info', 'The selection is stored, for the next operation that takes other audio');
      },
    },
  ],
  [
    {
      label: 'By small steps',
      groups: [
        [
          repeating('Cursor left', 'Left', () => moveCursor(-1)),
          repeating('Cursor right', 'Right', () => moveCursor(1)),
        ],
        [
          repeating('Extend left', 'Shift+Left', () => moveEdge('start', -1)),
          repeating('Extend right', 'Shift+Right', () => moveEdge('end', 1)),
          repeating('Shrink from the left', 'Mod+Shift+Right', () => moveEdge('start', 1)),
          repeating('Shrink from the right', 'Mod+Shift+Left', () => moveEdge('end', -1)),
        ],
        [
          repeating('Track above', 'Up', () => stepToTrack(-1, false)),
          repeating('Track below', 'Down', () => stepToTrack(1, false)),
          repeating('Add the track above', 'Shift+Up', () => stepToTrack(-1, true)),
          repeating('Add the track below', 'Shift+Down', () => stepToTrack(1, true)),
        ],
      ],
    },
  ],
];
