/** The cost of a beat that comes early or late, against onsets of power 1. */
const TIGHTNESS = 150;
/** Beats at either end are dropped while their onsets are under this share of the mean. */
const FAINT = 0.2;

/** The points of the beats, by Ellis's dynamic programming: the strongest chain of onsets about a period apart. */
export function trackBeats(envelope: Float32Array, period: number): number[] {
  const [nearest, furthest] = [Math.round(period / 2), Math.round(2 * period)];
  const costs = Float32Array.from(
    { length: furthest + 1 },
    (_, gap) => TIGHTNESS * Math.log(gap / period) ** 2,
  );
  const [scores, gaps] = [new Float64Array(envelope.length), new Uint16Array(envelope.length)];
  let last = 0;
  for (let point = 0; point < envelope.length; point++) {
    let best = 0;
    for (let gap = nearest; gap <= Math.min(furthest, point); gap++) {
      const score = scores[point - gap] - costs[gap];
      if (score <= best) continue;
      best = score;
      gaps[point] = gap;
    }
    scores[point] = best + envelope[point];
    if (scores[point] > scores[last]) last = point;
  }

  const beats = [last];
  while (gaps[last] > 0) beats.push((last -= gaps[last]));
  const least = (FAINT * beats.reduce((sum, beat) => sum + envelope[beat], 0)) / beats.length;
  const isHeard = (beat: number): boolean => envelope[beat] >= least;
  return beats.reverse().slice(beats.findIndex(isHeard), beats.findLastIndex(isHeard) + 1);
}
