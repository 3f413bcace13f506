import { nameOfKey } from '#engine/dsp/pitch.ts';
import type { Clip } from '#engine/project/document.ts';
import type { MidiNote } from '#engine/project/midi-part.ts';
import type { Frames } from '#engine/quantities.ts';
import { hairline, setFont, type Surface } from '#renderer/controls/Canvas.tsx';
import { isBlackKey } from '#renderer/synth/held-keys.ts';
import { KEY_HEIGHT, type RollGeometry, VELOCITY_HEIGHT } from './roll-geometry.ts';

const LEAST_LINE_GAP = 7;
const WIDTH_FOR_NAME = 30;

export interface RollScene {
  geometry: RollGeometry;
  clip: Clip;
  colour: string;
  notes: readonly { note: MidiNote; isSelected: boolean }[];
  /** The distances of the grid, the beats and the bars. */
  steps: readonly Frames[];
}

function fillBox(
  { context, ratio }: Surface,
  left: number,
  top: number,
  right: number,
  bottom: number,
): void {
  const [x, y] = [Math.round(left * ratio), Math.round(top * ratio)];
  context.fillRect(
    x,
    y,
    Math.max(1, Math.round(right * ratio) - x),
    Math.max(1, Math.round(bottom * ratio) - y),
  );
}

function keysInSight(geometry: RollGeometry, height: number): number[] {
  return Array.from(
    { length: Math.ceil(height / KEY_HEIGHT) + 1 },
    (_, row) => geometry.keyAt(0) - row,
  ).filter((key) => key >= 0);
}

function drawLines(surface: Surface, { geometry, steps }: RollScene): void {
  const { context, width, height, ratio, palette } = surface;
  steps.forEach((step, level) => {
    if (geometry.xOf(step) - geometry.xOf(0) < LEAST_LINE_GAP) return;
    context.fillStyle = palette(['grid', 'line', 'line-strong'][level]);
    for (let line = Math.ceil(geometry.frameAt(0) / step); geometry.xOf(line * step) * ratio < width; line++)
      context.fillRect(Math.round(geometry.xOf(line * step) * ratio), 0, hairline(surface), height);
  });
}

export function drawRoll(surface: Surface, scene: RollScene): void {
  const { context, ratio, palette } = surface;
  const { geometry, clip, colour } = scene;
  const [width, height] = [surface.width / ratio, surface.height / ratio];
  const floor = height - VELOCITY_HEIGHT;
  const notes = scene.notes.filter(
    ({ note }) => geometry.xOf(note.start) < width && geometry.edgesOf(note).right > 0,
  );

  context.fillStyle = palette('grid');
  for (const key of keysInSight(geometry, floor))
    if (!isBlackKey(key))
      fillBox(
        surface,
        0,
        geometry.topOf(key),
        width,
        geometry.topOf(key) + KEY_HEIGHT - Number(!isBlackKey(key - 1)),
      );
  drawLines(surface, scene);
  setFont(surface, 8.5, 600);
  for (const { note, isSelected } of notes) {
    const [{ left, right }, top] = [geometry.edgesOf(note), geometry.topOf(note.key)];
    context.fillStyle = palette(isSelected ? 'text' : colour);
    context.globalAlpha = isSelected ? 1 : 0.55 + (0.45 * note.velocity) / 127;
    fillBox(surface, Math.max(-1, left), top, Math.min(width, right - 1), top + KEY_HEIGHT - 1);
    context.globalAlpha = 1;
    context.fillStyle = palette('on-track');
    if (right - left > WIDTH_FOR_NAME)
      context.fillText(nameOfKey(note.key), (left + 3) * ratio, (top + KEY_HEIGHT - 2.8) * ratio);
  }

  context.fillStyle = palette('surface-base');
  fillBox(surface, 0, floor, width, height);
  context.fillStyle = palette('line-strong');
  fillBox(surface, 0, floor, width, floor + 1);
  for (const { note, isSelected } of notes) {
    const [left, top] = [geometry.xOf(note.start), height - ((VELOCITY_HEIGHT - 4) * note.velocity) / 127];
    context.fillStyle = palette(isSelected ? 'text' : colour);
    fillBox(surface, left, top, left + 1.5, height);
    fillBox(surface, left, top, left + 5, top + 2);
  }

  context.fillStyle = palette('surface-panel');
  context.globalAlpha = 0.6;
  const [from, to] = [geometry.xOf(clip.start), geometry.xOf(clip.start + clip.frames)];
  if (from > 0) fillBox(surface, 0, 0, Math.min(from, width), height);
  if (to < width) fillBox(surface, Math.max(0, to), 0, width, height);
}

/** A piano has the same colours in both themes. */
export function drawRollKeys(
  surface: Surface,
  geometry: RollGeometry,
  down: ReadonlyMap<number, number>,
): void {
  const { context, ratio, palette } = surface;
  const [width, height] = [surface.width / ratio, surface.height / ratio];
  setFont(surface, 8.5, 600);
  context.textAlign = 'right';
  for (const key of keysInSight(geometry, height)) {
    const top = geometry.topOf(key);
    context.fillStyle = down.has(key) ? palette('accent') : isBlackKey(key) ? '#1c1e23' : '#e4e6eb';
    fillBox(surface, 0, top, width, top + KEY_HEIGHT - Number(!isBlackKey(key) && !isBlackKey(key - 1)));
    context.fillStyle = '#3c424d';
    if (key % 12 === 0)
      context.fillText(nameOfKey(key), (width - 3) * ratio, (top + KEY_HEIGHT - 2.8) * ratio);
  }
}
