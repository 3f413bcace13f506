/** A count of sample instants. One frame holds one sample of every channel. */
export type Frames = number;
export type Seconds = number;
export type Hertz = number;
export type Decibels = number;

/** One array per channel, all of one length, with full scale at ±1. */
export type Block = Float32Array[];

/** A block that also holds 32-bit integers and 64-bit floats exactly. */
export type PreciseBlock = Float64Array[];

/** From `start` up to, and not including, `end`. */
export interface FrameRange {
  start: Frames;
  end: Frames;
}
