import { Power } from 'lucide-react';
import type { ReactNode } from 'react';
import { type GraphUnit, titleOf } from '#engine/graph/document.ts';
import type { NumberParameter } from '#engine/units/parameter.ts';
import { findUnit } from '#engine/units/registry.ts';
import { useTelemetryListener } from '#renderer/app/host/telemetry.ts';
import { AutomationMenu } from '#renderer/automation/AutomationMenu.tsx';
import { useKnobValue } from '#renderer/automation/lane-values.ts';
import { IconButton } from '#renderer/controls/Button.tsx';
import { Knob } from '#renderer/controls/Knob.tsx';
import { meterTravel } from '#renderer/controls/meter-ballistics.ts';
import { useMeterReadings } from '#renderer/controls/use-meter-readings.ts';
import './rack.css';
import { changeGraphOf, type Owner } from './strips.ts';

/** What an effect shows wherever it is: in the rack, on its node and in its panel. */

interface Props {
  owner: Owner;
  placed: GraphUnit;
}

function useOwnKnob(
  { owner, placed }: Props,
  key: string,
): { parameter: NumberParameter; value: number; onChange: (value: number) => void } {
  const parameter = findUnit(placed.type)!.parameters[key] as NumberParameter;
  return {
    parameter,
    value: useKnobValue(
      owner,
      { unitId: placed.id, key },
      parameter,
      placed.values[key] as number | undefined,
    ),
    onChange: (value) =>
      void changeGraphOf(owner, { type: 'set', unitId: placed.id, values: { [key]: value } }),
  };
}

export function BypassButton(props: Props): ReactNode {
  const { value, onChange } = useOwnKnob(props, 'bypass');
  const isBypassed = value >= 0.5;
  return (
    <AutomationMenu owner={props.owner} knob={{ unitId: props.placed.id, key: 'bypass' }}>
      <IconButton
        size="small"
        className="bypass nodrag"
        icon={Power}
        label={`Bypass ${titleOf(props.placed)}`}
        aria-pressed={isBypassed}
        onClick={() => onChange(Number(!isBypassed))}
      />
    </AutomationMenu>
  );
}

export function MixKnob(props: Props): ReactNode {
  const knob = useOwnKnob(props, 'mix');
  return (
    <AutomationMenu owner={props.owner} knob={{ unitId: props.placed.id, key: 'mix' }}>
      <Knob isCompact name={`Mix of ${titleOf(props.placed)}`} {...knob} />
    </AutomationMenu>
  );
}

/** The peak of its output. */
export function ModuleMeter({ owner, placed }: Props): ReactNode {
  const [readings, feed] = useMeterReadings();
  useTelemetryListener(({ watched }) => {
    const reading = watched?.graph === (owner ?? 'diagram') ? watched.units[placed.id] : undefined;
    feed([{ peak: reading?.peak ?? 0, rms: 0 }]);
  });
  const peakDb = readings.at(0)?.peakDb ?? -Infinity;
  return (
    <div
      className="module-meter"
      role="meter"
      aria-label={`Level of ${titleOf(placed)}`}
      aria-valuemin={0}
      aria-valuemax={100}
      aria-valuenow={Math.round(100 * meterTravel(peakDb))}
    >
      <div data-clipped={peakDb > 0} style={{ scale: `${meterTravel(peakDb)} 1` }} />
    </div>
  );
}
