import type { Frames, Hertz } from '#engine/quantities.ts';
import { MASTER_ID } from '../automation.ts';
import { inOrder } from '../clips.ts';
import { retimeCurve } from '../curve.ts';
import { type Clip, type Draft, endOf, type Fade } from '../document.ts';
import { retimeMarkers } from './markers.ts';
import { type Reshape, reshapedCurves, reshapedLanes } from './strips.ts';

type Rescale = (frames: Frames) => Frames;

export function rescaler(fromRate: Hertz, toRate: Hertz): Rescale {
  return (frames) => Math.round((frames * toRate) / fromRate) + 0;
}

/** Both edges are rounded, rather than the length, so that clips which touched still touch. */
export function rescaleClip(clip: Clip, scale: Rescale): Clip {
  const start = scale(clip.start);
  const offset = Math.max(0, start - scale(clip.start - clip.offset));
  const inSource = (frame: Frames): Frames => scale(frame + clip.start - clip.offset) - start + offset;
  const rescaleFade = (fade: Fade | null): Fade | null =>
    fade && {
      ...fade,
      start: inSource(fade.start),
      end: Math.max(inSource(fade.end), inSource(fade.start) + 1),
    };
  const frames = Math.max(1, scale(endOf(clip)) - start);
  return {
    ...clip,
    start,
    offset,
    frames,
    fadeIn: rescaleFade(clip.fadeIn),
    fadeOut: rescaleFade(clip.fadeOut),
  };
}

/** Moves every time to the nearest frame of the new rate. Sources keep their own rates. */
export function setSampleRate(draft: Draft, sampleRate: Hertz): void {
  if (sampleRate === draft.sampleRate) return;
  const scale = rescaler(draft.sampleRate, sampleRate);
  const reshape: Reshape = (curve) => retimeCurve(curve, scale);
  draft.sampleRate = sampleRate;
  draft.master = reshapedLanes(MASTER_ID, draft.master, reshape);
  draft.tracks = draft.tracks.map((track) => ({
    ...track,
    clips: inOrder(track.clips.map((clip) => rescaleClip(clip, scale))),
    ...reshapedCurves(track, reshape),
  }));
  draft.markers = retimeMarkers(draft.markers, scale);
}
