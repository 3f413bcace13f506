import type { MidiNote } from '#engine/project/midi-part.ts';
import type { Frames, Hertz } from '#engine/quantities.ts';
import { timeAt, type View, xOf } from '#renderer/editor/view.ts';

export const KEY_HEIGHT = 10;
export const VELOCITY_HEIGHT = 44;
const NARROWEST_NOTE = 4;

/** Where things lie on the piano roll, in CSS pixels. Time runs as it does in the lanes above. */
export class RollGeometry {
  readonly view: View;
  readonly sampleRate: Hertz;
  /** How far the keys are scrolled from the highest. */
  readonly scrolled: number;

  constructor(view: View, sampleRate: Hertz, scrolled: number) {
    [this.view, this.sampleRate, this.scrolled] = [view, sampleRate, scrolled];
  }

  xOf(frame: Frames): number {
    return xOf(this.view, frame / this.sampleRate);
  }

  frameAt(x: number): Frames {
    return timeAt(this.view, x) * this.sampleRate;
  }

  topOf(key: number): number {
    return (127 - key) * KEY_HEIGHT - this.scrolled;
  }

  keyAt(y: number): number {
    return 127 - Math.floor((y + this.scrolled) / KEY_HEIGHT);
  }

  edgesOf({ start, frames }: MidiNote): { left: number; right: number } {
    const left = this.xOf(start);
    return { left, right: Math.max(left + NARROWEST_NOTE, this.xOf(start + frames)) };
  }
}
