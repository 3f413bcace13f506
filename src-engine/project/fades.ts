import { faderToGain } from '#engine/dsp/decibels.ts';
import type { FrameRange, Frames } from '#engine/quantities.ts';
import { clamp } from '#engine/units/parameter.ts';
import { overlaps } from './clips.ts';
import { type Clip, endOf, type Fade } from './document.ts';

/** Each sample takes the gain at its middle, so that the two halves of a crossfade sum to exactly one. */
function fadeGain({ start, end, isCrossfade }: Fade, sourceFrame: Frames, isRising: boolean): number {
  const through = clamp((sourceFrame + 0.5 - start) / (end - start), 0, 1);
  const level = isRising ? through : 1 - through;
  return isCrossfade ? Math.sin((level * Math.PI) / 2) : level;
}

/** The product of a clip's two fades, at a frame of the timeline. */
export function fadesAt({ start, offset, fadeIn, fadeOut }: Clip, frame: Frames): number {
  const sourceFrame = frame - start + offset;
  return (
    (fadeIn ? fadeGain(fadeIn, sourceFrame, true) : 1) * (fadeOut ? fadeGain(fadeOut, sourceFrame, false) : 1)
  );
}

export function clipGainAt(clip: Clip, frame: Frames): number {
  return faderToGain(clip.gainDb) * fadesAt(clip, frame);
}

/** How much of each end of the clip its fades cover. */
export function fadeLengths({ offset, frames, fadeIn, fadeOut }: Clip): { fadeIn: Frames; fadeOut: Frames } {
  return {
    fadeIn: fadeIn ? clamp(fadeIn.end - offset, 0, frames) : 0,
    fadeOut: fadeOut ? clamp(offset + frames - fadeOut.start, 0, frames) : 0,
  };
}

export function withFade(clip: Clip, side: 'fadeIn' | 'fadeOut', frames: Frames, isCrossfade = false): Clip {
  const length = Math.min(frames, clip.frames);
  const start = side === 'fadeIn' ? clip.offset : clip.offset + clip.frames - length;
  if (length <= 0) return clip[side] ? { ...clip, [side]: null } : clip;
  return { ...clip, [side]: { start, end: start + length, isCrossfade } };
}

/** Gives the clips that touch `ranges` a crossfade wherever they overlap, and none where they no longer do. */
export function withCrossfades(clips: readonly Clip[], ranges: readonly FrameRange[]): Clip[] {
  let earlierEnd = 0;
  return clips.map((clip, index) => {
    const lengths = {
      fadeIn: earlierEnd - clip.start,
      fadeOut: endOf(clip) - (clips.at(index + 1)?.start ?? Infinity),
    };
    earlierEnd = Math.max(earlierEnd, endOf(clip));
    if (!ranges.some((range) => overlaps(clip, range))) return clip;

    return (['fadeIn', 'fadeOut'] as const).reduce((faded, side) => {
      const isCrossfade = clip[side]?.isCrossfade;
      // One that still fits is kept, since it may be a part of a longer one that was split.
      if (isCrossfade ? fadeLengths(clip)[side] === lengths[side] : lengths[side] <= 0) return faded;
      return withFade(faded, side, lengths[side], true);
    }, clip);
  });
}

/** Whether any fade is at work within the range, which spares the rest of a long clip the cost. */
export function fadesWithin(clip: Clip, { start, end }: FrameRange): boolean {
  const { fadeIn, fadeOut } = fadeLengths(clip);
  return start < clip.start + fadeIn || end > endOf(clip) - fadeOut;
}
