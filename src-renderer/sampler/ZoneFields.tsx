import type { ReactNode } from 'react';
import { ZONE_PARAMETERS, type ZoneValues } from '#engine/units/sampler/zone.ts';
import { ParameterFields } from '#renderer/controls/ParameterFields.tsx';
import { changeZones, type PlacedZone } from './sampler-state.ts';

/** It shows the last of the zones, and changes them all. */
export function ZoneFields({
  zones,
  keys,
}: {
  zones: readonly PlacedZone[];
  keys: readonly (keyof ZoneValues)[];
}): ReactNode {
  return (
    <ParameterFields
      parameters={Object.fromEntries(keys.map((key) => [key, ZONE_PARAMETERS[key]]))}
      values={zones.at(-1)!.values}
      onChange={(key, value) => changeZones(zones, () => ({ [key]: value }))}
    />
  );
}
