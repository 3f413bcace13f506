import type { TempoRange } from '../analyzer.ts';

export const USUAL_TEMPO_RANGE: TempoRange = { lowest: 55, highest: 215 };
export const TEMPO_RANGE_RULE = 'A tempo range lies within 30 to 300 BPM, and its lower end comes first';

export function isTempoRange({ lowest, highest }: TempoRange): boolean {
  return lowest >= 30 && lowest < highest && highest <= 300;
}

/** Reads "90-180", "90 to 180" or "87,5–175". */
export function parseTempoRange(text: string): TempoRange | undefined {
  const [lowest, highest, ...more] = text.split(/-|–|to|\.\./i).map((part) => Number(part.replace(',', '.')));
  return more.length === 0 && isTempoRange({ lowest, highest }) ? { lowest, highest } : undefined;
}
