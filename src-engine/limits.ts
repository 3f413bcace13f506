import type { Hertz, Seconds } from './quantities.ts';

export const MAX_FILE_CHANNELS = 64;
export const MIN_SAMPLE_RATE: Hertz = 1_000;
export const MAX_SAMPLE_RATE: Hertz = 768_000;
export const MAX_DURATION: Seconds = 100 * 3600;
export const MAX_CUES_PER_FILE = 10_000;
export const MAX_OUTPUT_CHANNELS = 8;
export const MAX_TRACKS = 512;
export const MAX_FILES_PER_IMPORT = 1_000;
export const MAX_CLIPS = 100_000;
export const MAX_MARKERS = 100_000;
export const MAX_NAME_LENGTH = 1000;
/** For documents that are read whole, such as projects and labels. */
export const MAX_DOCUMENT_BYTES = 128 * 2 ** 20;
export const MAX_UNITS = 4096;
export const MAX_CABLES = 16_384;
/** Each voice and each side of a unit is a copy. */
export const MAX_UNIT_COPIES = 8192;
export const MAX_GRID_DISTANCE = 100_000;
export const MAX_DIAGRAM_BYTES = 64 * 2 ** 20;

/** Of one track, and of one of its lanes or its envelope. */
export const MAX_LANES = 128;
export const MAX_LANE_POINTS = 200_000;

export const MAX_ZONES = 20_000;
/** A sampler holds its samples in memory, as 32-bit floats. */
export const MAX_SAMPLE_SECONDS: Seconds = 600;
export const MAX_INSTRUMENT_BYTES = 2 * 2 ** 30;
/** Notes, or other messages, in one clip. */
export const MAX_MIDI_EVENTS = 500_000;
export const MAX_MIDI_BYTES = 8 * 2 ** 20;
export const MAX_INSTRUMENT_TEXT_BYTES = 16 * 2 ** 20;
