import type { KeyboardEvent, MouseEvent, PointerEvent } from 'react';
import { create } from 'zustand';
import { instrumentName } from '#engine/project/graph-names.ts';
import { useHost } from '#renderer/app/host/client.ts';
import { chordOf } from '#renderer/app/commands/keys.ts';
import { startDrag } from '#renderer/controls/drag.ts';
import { letGo, strike } from '#renderer/synth/held-keys.ts';
import { louderNotes, movedNotes, resizedNotes } from './note-changes.ts';
import { KEY_HEIGHT, type RollGeometry, VELOCITY_HEIGHT } from './roll-geometry.ts';
import {
  framesOfValue,
  idOfNote,
  type OpenClip,
  openNotes,
  replaceNotes,
  type RollNote,
  selectedNotes,
  selectNotes,
} from './roll-state.ts';

const EDGE_PIXELS = 6;
const NEW_VELOCITY = 100;
const AUDITION = 'piano roll';
const AUDITION_MS = 200;

/** What a drag would make of the selected notes, or the box that it has drawn. The host hears of it on release. */
export const useRollDrag = create<{
  notes: RollNote[] | null;
  box: { left: number; top: number; width: number; height: number } | null;
}>(() => ({ notes: null, box: null }));

type Grip = { note: RollNote; part: 'body' | 'end' | 'velocity' };

function pointOf({ currentTarget, clientX, clientY }: MouseEvent): {
  x: number;
  y: number;
  isOverVelocities: boolean;
} {
  const { left, top, bottom } = currentTarget.getBoundingClientRect();
  return { x: clientX - left, y: clientY - top, isOverVelocities: clientY > bottom - VELOCITY_HEIGHT };
}

/** Where the stems of a chord coincide, a selected note comes first. */
export function gripAt(event: MouseEvent, geometry: RollGeometry): Grip | undefined {
  const { x, y, isOverVelocities } = pointOf(event);
  if (isOverVelocities) {
    const note = [...selectedNotes(), ...openNotes()].find(
      ({ start }) => Math.abs(geometry.xOf(start) + 2 - x) <= EDGE_PIXELS,
    );
    return note && { note, part: 'velocity' };
  }
  const note = openNotes().findLast(
    (each) =>
      each.key === geometry.keyAt(y) && x >= geometry.edgesOf(each).left && x <= geometry.edgesOf(each).right,
  );
  if (!note) return undefined;
  const { left, right } = geometry.edgesOf(note);
  return { note, part: right - x < Math.min(EDGE_PIXELS, (right - left) / 2) ? 'end' : 'body' };
}

function audition({ track }: OpenClip, { key, velocity }: RollNote): void {
  strike(AUDITION, instrumentName(track.id), key, velocity / 127);
}

function dragBox(press: PointerEvent, geometry: RollGeometry): void {
  const [{ x, y }, kept] = [pointOf(press), press.shiftKey ? selectedNotes() : []];
  selectNotes(kept);
  startDrag(press, {
    onMove({ clientX, clientY }) {
      const [across, down] = [clientX - press.clientX, clientY - press.clientY];
      const box = {
        left: Math.min(x, x + across),
        top: Math.min(y, y + down),
        width: Math.abs(across),
        height: Math.abs(down),
      };
      const isInBox = (note: RollNote): boolean =>
        geometry.edgesOf(note).right > box.left &&
        geometry.xOf(note.start) < box.left + box.width &&
        note.key <= geometry.keyAt(box.top) &&
        note.key >= geometry.keyAt(box.top + box.height);
      useRollDrag.setState({ box });
      selectNotes([...kept, ...openNotes().filter(isInBox)]);
    },
    onEnd: () => useRollDrag.setState({ box: null }),
  });
}

/** Times move by whole steps of the grid, so a played note keeps its feel. Alt frees them. */
export function pressRoll(press: PointerEvent, geometry: RollGeometry, open: OpenClip): void {
  if (press.button !== 0) return;
  const grip = gripAt(press, geometry);
  if (!grip) return dragBox(press, geometry);
  const { note, part } = grip;
  const others = selectedNotes().filter((each) => idOfNote(each) !== idOfNote(note));
  const wasSelected = others.length < selectedNotes().length;
  if (press.shiftKey) return selectNotes(wasSelected ? others : [...others, note]);
  if (!wasSelected) selectNotes([note]);
  if (part === 'body') audition(open, note);

  const [notes, grid] = [selectedNotes(), framesOfValue(useHost.getState().project)];
  startDrag(press, {
    onMove({ clientX, clientY, altKey }) {
      const [free, up] = [
        geometry.frameAt(clientX) - geometry.frameAt(press.clientX),
        press.clientY - clientY,
      ];
      const frames = altKey ? free : Math.round(free / grid) * grid;
      const changed = {
        body: () => movedNotes(notes, frames, Math.round(up / KEY_HEIGHT), open.clip.start),
        end: () => resizedNotes(notes, frames, altKey ? grid / 8 : grid),
        velocity: () => louderNotes(notes, (127 * up) / VELOCITY_HEIGHT),
      }[part]();
      useRollDrag.setState({ notes: changed });
      if (part === 'body')
        audition(
          open,
          changed.find(({ index }) => index === note.index)!,
        );
    },
    onEnd() {
      const changed = useRollDrag.getState().notes;
      letGo(AUDITION);
      useRollDrag.setState({ notes: null });
      if (changed) replaceNotes(notes, changed);
    },
  });
}

/** It removes a note, or adds one that is as long and as loud as the last before it. */
export function doubleClickRoll(click: MouseEvent, geometry: RollGeometry, open: OpenClip): void {
  const [{ x, y, isOverVelocities }, grip] = [pointOf(click), gripAt(click, geometry)];
  if (isOverVelocities || geometry.keyAt(y) < 0) return;
  if (grip) return replaceNotes([grip.note], []);
  const grid = framesOfValue(useHost.getState().project);
  const start = Math.round(Math.floor(geometry.frameAt(x) / grid) * grid);
  const model = openNotes().findLast((each) => each.start <= start) ?? {
    frames: Math.round(grid),
    velocity: NEW_VELOCITY,
    channel: openNotes().at(0)?.channel ?? 0,
  };
  const note = {
    start,
    key: geometry.keyAt(y),
    frames: model.frames,
    velocity: model.velocity,
    channel: model.channel,
  };
  replaceNotes([], [note]);
  audition(open, note);
  setTimeout(() => letGo(AUDITION), AUDITION_MS);
}

/** While the roll has the focus, these keys act on its notes and not on the tracks. */
export function keyInRoll(event: KeyboardEvent, { clip }: OpenClip): void {
  const [notes, grid] = [selectedNotes(), framesOfValue(useHost.getState().project)];
  const move = (frames: number, keys: number) => (): void =>
    replaceNotes(notes, movedNotes(notes, frames, keys, clip.start));
  const resize = (frames: number) => (): void => replaceNotes(notes, resizedNotes(notes, frames, grid));
  const remove = (): void => replaceNotes(notes, []);
  const length =
    notes.reduce((last, { start, frames }) => Math.max(last, start + frames), 0) - (notes.at(0)?.start ?? 0);
  const actions: Record<string, () => void> = {
    'Mod+A': () => selectNotes(openNotes()),
    'Mod+D': () => replaceNotes([], movedNotes(notes, Math.ceil(length / grid - 0.01) * grid, 0, clip.start)),
    Delete: remove,
    Backspace: remove,
    Up: move(0, 1),
    Down: move(0, -1),
    'Shift+Up': move(0, 12),
    'Shift+Down': move(0, -12),
    Left: move(-grid, 0),
    Right: move(grid, 0),
    'Shift+Left': resize(-grid),
    'Shift+Right': resize(grid),
  };
  const chord = chordOf(event);
  if (!Object.hasOwn(actions, chord)) return;
  event.preventDefault();
  actions[chord]();
}
