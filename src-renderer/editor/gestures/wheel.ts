import { useHost } from '#renderer/app/host/client.ts';
import { zoomAmplitude } from '../tools.ts';
import { scrollBy, zoomAt } from '../view.ts';

/** One notch of a wheel is about 100 pixels, and zooms by a factor of 1.4. */
const PIXELS_PER_OCTAVE = 200;
/** A pinch on a touchpad arrives as Ctrl with a wheel, in far smaller steps. */
const PINCH = { largestStep: 20, gain: 3 };
const PIXELS_PER_LINE = 33;

/** `x` is the pointer's place in the lanes, and is negative over the track headers. */
export function onTimelineWheel(event: WheelEvent, x: number, trackList: Element | null): void {
  const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE;
  const [across, down] = [event.deltaX * unit, event.deltaY * unit];
  const isModified = event.ctrlKey || event.metaKey;
  const zooms = isModified || (x >= 0 && !event.altKey && useHost.getState().settings.wheel === 'zoom');

  const isOverScale = event.target instanceof Element && event.target.matches('.lane-scale');
  if (isOverScale) return zoomAmplitude(2 ** (-down / PIXELS_PER_OCTAVE));
  if (event.shiftKey || Math.abs(across) > Math.abs(down)) return scrollBy(across || down);
  if (!zooms) return trackList?.scrollBy(0, down);
  const gain = isModified && Math.abs(down) < PINCH.largestStep ? PINCH.gain : 1;
  zoomAt(Math.max(0, x), 2 ** ((-down * gain) / PIXELS_PER_OCTAVE));
}
