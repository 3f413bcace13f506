/** In CSS pixels. */
export const LANE_HEIGHT = 64;
