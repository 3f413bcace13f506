import { clamp } from '#engine/units/parameter.ts';
import type { ZoneValues } from '#engine/units/sampler/zone.ts';

export type Edge = 'lowKey' | 'highKey' | 'lowVelocity' | 'highVelocity';

export interface Shift {
  keys: number;
  velocities: number;
}

/** An edge stops at the one opposite. */
export function withEdgeMoved(
  zone: ZoneValues,
  edge: Edge,
  { keys, velocities }: Shift,
): Partial<ZoneValues> {
  const [low, high, by] = edge.endsWith('Key')
    ? [zone.lowKey, zone.highKey, keys]
    : [zone.lowVelocity, zone.highVelocity, velocities];
  return { [edge]: edge.startsWith('low') ? clamp(low + by, 0, high) : clamp(high + by, low, 127) };
}

/** A zone keeps its size. Its root stays, so that it is still in tune. */
export function moved(zone: ZoneValues, { keys, velocities }: Shift): Partial<ZoneValues> {
  const across = clamp(keys, -zone.lowKey, 127 - zone.highKey);
  const up = clamp(velocities, -zone.lowVelocity, 127 - zone.highVelocity);
  return {
    lowKey: zone.lowKey + across,
    highKey: zone.highKey + across,
    lowVelocity: zone.lowVelocity + up,
    highVelocity: zone.highVelocity + up,
  };
}
