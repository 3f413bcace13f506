import { MoveHorizontal, MoveVertical, ScanSearch, ZoomIn, ZoomOut } from 'lucide-react';
import { defineCommands } from '#renderer/app/commands/command.ts';
import { useHost } from '#renderer/app/host/client.ts';
import { usePlayhead } from '#renderer/app/host/playhead.ts';
import { LANE_HEIGHT } from '#renderer/automation/lane-height.ts';
import { selectedRange, useSelection } from '../selection.ts';
import { zoomAmplitude } from '../tools.ts';
import { trackListElement } from '../tracks/track-layout.ts';
import {
  isInView,
  NORMAL_PIXELS_PER_SECOND,
  scrollBy,
  showEverything,
  showRange,
  useView,
  xOf,
  zoomAt,
} from '../view.ts';
import { resizeTrack } from './track-commands.ts';

const PAGE = 0.9;

/** About the playhead or the selection if one is in sight, and else about the middle. */
function zoomBy(factor: number): void {
  const view = useView.getState();
  const { start, end } = useSelection.getState();
  const focus = usePlayhead.getState() ?? (start + end) / 2;
  zoomAt(isInView(focus) ? xOf(view, focus) : view.width / 2, factor);
}

function fitHeight(): void {
  const { tracks, master } = useHost.getState().project;
  const lanes = [...tracks, master].flatMap(({ automation }) => automation);
  const room = (trackListElement()?.clientHeight ?? 0) - lanes.length * LANE_HEIGHT;
  for (const track of tracks) resizeTrack(track, Math.floor(room / tracks.length));
}

export const viewCommands = defineCommands({
  zoomIn: {
    label: 'Zoom in',
    icon: ZoomIn,
    keys: ['Mod+1', 'Mod+=', '='],
    repeats: true,
    run: () => zoomBy(2),
  },
  zoomNormal: {
    label: 'Zoom to normal',
    keys: ['Mod+2'],
    run: () => zoomBy(NORMAL_PIXELS_PER_SECOND / useView.getState().pixelsPerSecond),
  },
  zoomOut: {
    label: 'Zoom out',
    icon: ZoomOut,
    keys: ['Mod+3', 'Mod+-', '-'],
    repeats: true,
    run: () => zoomBy(0.5),
  },
  zoomToSelection: {
    label: 'Zoom to selection',
    icon: ScanSearch,
    keys: ['Mod+E'],
    isEnabled: () => selectedRange() !== null,
    run: () => showRange(useSelection.getState()),
  },
  fitWidth: { label: 'Fit to width', icon: MoveHorizontal, keys: ['Mod+F'], run: showEverything },
  fitHeight: {
    label: 'Fit to height',
    icon: MoveVertical,
    keys: ['Mod+Shift+F'],
    isEnabled: () => useHost.getState().project.tracks.length > 0,
    run: fitHeight,
  },
  taller: { label: 'Magnify waveforms', keys: ['Alt+Up'], run: () => zoomAmplitude(2) },
  shorter: { label: 'Shrink waveforms', keys: ['Alt+Down'], run: () => zoomAmplitude(0.5) },
  pageLeft: {
    label: 'Scroll left',
    keys: ['PageUp'],
    repeats: true,
    run: () => scrollBy(-PAGE * useView.getState().width),
  },
  pageRight: {
    label: 'Scroll right',
    keys: ['PageDown'],
    repeats: true,
    run: () => scrollBy(PAGE * useView.getState().width),
  },
});
