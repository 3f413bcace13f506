import { Circle, Pause, Play, Repeat, SkipBack, SkipForward, Square } from 'lucide-react';
import { durationOf } from '#engine/project/document.ts';
import type { Seconds } from '#engine/quantities.ts';
import { clamp } from '#engine/units/parameter.ts';
import type { TimeRange, TransportState } from '#main/api/state.ts';
import { placeCursor, selectedRange, useSelection } from '#renderer/editor/selection.ts';
import { reveal } from '#renderer/editor/view.ts';
import { selectedInstrumentTrack } from '#renderer/notes/note-commands.ts';
import { call, isRecording, send, useHost } from '../host/client.ts';
import { usePlayhead } from '../host/playhead.ts';
import { type Command, defineCommands, type Submenu } from './command.ts';

const mode = (): TransportState['mode'] => useHost.getState().transport.mode;
const duration = (): Seconds => durationOf(useHost.getState().project);
const hasAudio = (): boolean => duration() > 0;
const canPlay = (): boolean => hasAudio() || useHost.getState().isMetronomeOn;

/** Moves the cursor, and the playhead with it if there is one. */
export function seekTo(time: Seconds): void {
  placeCursor(time);
  reveal(time);
  if (mode() !== 'stopped') send('seek', { to: time });
}

function play(): Promise<void> {
  if (mode() === 'paused') return call('resume', {});
  const { start } = useSelection.getState();
  const range = selectedRange();
  // From a cursor at the very end there would be nothing to hear.
  return call('play', { from: range || start < duration() ? start : 0, to: range?.end ?? null });
}

/** It takes notes while an instrument track is selected, and otherwise the input. */
function record(): Promise<void> {
  const [from, track] = [usePlayhead.getState() ?? useSelection.getState().start, selectedInstrumentTrack()];
  return track ? call('recordNotes', { trackId: track.id, from }) : call('record', { from });
}

function loopRange(): TimeRange {
  return selectedRange() ?? { start: 0, end: duration() };
}

/** While there is a playhead only that moves, so a selection survives listening around it. */
function skipping(by: Seconds, key: string): Command {
  return {
    label: `${by < 0 ? 'Back' : 'Forward'} ${Math.abs(by)} s`,
    keys: [key],
    repeats: true,
    isEnabled: () => hasAudio() && !isRecording(),
    run() {
      const playhead = usePlayhead.getState();
      const to = clamp((playhead ?? useSelection.getState().start) + by, 0, duration());
      if (playhead === null) return seekTo(to);
      reveal(to);
      send('seek', { to });
    },
  };
}

export const SKIP_MENU: Submenu = {
  label: 'Skip',
  groups: [[skipping(-1, ','), skipping(1, '.'), skipping(-15, 'Shift+<'), skipping(15, 'Shift+>')]],
};

export const transportCommands = defineCommands({
  playOrStop: {
    label: 'Play or stop',
    icon: Play,
    keys: ['Space'],
    isEnabled: () => canPlay() || mode() === 'playing',
    run: () => (mode() === 'playing' ? call('stop', {}) : play()),
  },
  playOrStopHere: {
    label: 'Play, or stop and set the cursor',
    keys: ['X'],
    isEnabled: hasAudio,
    run() {
      if (mode() !== 'playing') return play();
      placeCursor(usePlayhead.getState() ?? 0);
      return call('stop', {});
    },
  },
  play: { label: 'Play', icon: Play, isEnabled: canPlay, run: play },
  pause: {
    label: 'Pause',
    icon: Pause,
    keys: ['P'],
    // A take cannot be paused, and whoever believed it was would lose what they said next.
    isEnabled: () => mode() !== 'stopped' && !isRecording(),
    isChecked: () => mode() === 'paused',
    run: () => call(mode() === 'paused' ? 'resume' : 'pause', {}),
  },
  stop: { label: 'Stop', icon: Square, isEnabled: () => mode() !== 'stopped', run: () => call('stop', {}) },
  record: {
    label: 'Record',
    icon: Circle,
    keys: ['R', 'Shift+R'],
    isChecked: isRecording,
    run: () => (isRecording() ? call('stop', {}) : record()),
  },
  loop: {
    label: 'Loop',
    icon: Repeat,
    keys: ['L'],
    isEnabled: () => hasAudio() || useHost.getState().transport.loop !== null,
    isChecked: () => useHost.getState().transport.loop !== null,
    run: () => call('setLoop', { loop: useHost.getState().transport.loop ? null : loopRange() }),
  },
  loopSelection: {
    label: 'Set loop to selection',
    keys: ['Shift+L'],
    isEnabled: () => selectedRange() !== null,
    run: () => call('setLoop', { loop: loopRange() }),
  },
  toStart: { label: 'Go to start', icon: SkipBack, keys: ['Home'], run: () => seekTo(0) },
  toEnd: { label: 'Go to end', icon: SkipForward, keys: ['End'], run: () => seekTo(duration()) },
});
