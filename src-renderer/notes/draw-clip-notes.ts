import type { Clip } from '#engine/project/document.ts';
import { placingOf } from '#engine/project/midi-clips.ts';
import type { Hertz } from '#engine/quantities.ts';
import type { Surface } from '#renderer/controls/Canvas.tsx';
import type { Placement } from '#renderer/editor/waveform/draw-overlays.ts';
import { CLIP_TITLE_HEIGHT } from '#renderer/editor/waveform/lane-geometry.ts';

const FEWEST_KEYS = 16;
const PADDING = 4;

/** In a lane. The keys that the clip uses fill its height. */
export function drawClipNotes(
  { context, width, height, ratio }: Surface,
  { xOf }: Placement,
  clip: Clip,
  sampleRate: Hertz,
  colour: string,
): void {
  const { notes } = clip.source.midi!;
  const { onTimeline } = placingOf(clip, sampleRate);
  const [low, high] = notes.reduce(
    ([least, most], { key }) => [Math.min(least, key), Math.max(most, key)],
    [127, 0],
  );
  const keys = Math.max(FEWEST_KEYS, high + 1 - low);
  const top = (CLIP_TITLE_HEIGHT + PADDING) * ratio;
  const row = (height - top - PADDING * ratio) / keys;
  context.fillStyle = colour;
  for (const { start, frames, key } of notes) {
    const [left, right] = [xOf(onTimeline(start)), xOf(onTimeline(start + frames))];
    if (left > width || onTimeline(start) >= clip.start + clip.frames) break;
    if (right < 0 || onTimeline(start) < clip.start) continue;
    const y = top + row * ((high + low + keys - 1) / 2 - key);
    context.fillRect(
      Math.round(left),
      Math.round(y),
      Math.max(1, Math.round(right - left) - 1),
      Math.max(ratio, Math.floor(row - 0.5)),
    );
  }
}
