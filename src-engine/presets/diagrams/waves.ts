const SEGMENTS = 128;

/** A drawing of one period with the given levels of harmonics, from the first up. Its peak is 1. */
export function waveOfHarmonics(levels: readonly number[]): number[] {
  const heights = Array.from({ length: SEGMENTS + 1 }, (_, point) => {
    const angle = (2 * Math.PI * point) / SEGMENTS;
    return levels.reduce((sum, level, index) => sum + level * Math.sin((index + 1) * angle), 0);
  });
  const peak = Math.max(...heights);
  // Adding 0 turns -0, which a file cannot hold, into 0.
  return heights.map((height) => Math.round((1e4 * height) / peak) / 1e4 + 0);
}
