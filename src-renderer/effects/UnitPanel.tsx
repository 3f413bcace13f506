import { type ReactNode, useState } from 'react';
import type { PlainValue } from '#engine/units/declaration.ts';
import { COMPRESSOR_BANDS, multibandCompressor } from '#engine/units/dynamics/multiband-compressor.ts';
import { bandsOf, type ResponseBand } from '#engine/units/filters/response.ts';
import type { Unit } from '#engine/units/unit.ts';
import { useHost } from '#renderer/app/host/client.ts';
import { AutomationMenu } from '#renderer/automation/AutomationMenu.tsx';
import { hasKnob, ParameterFields } from '#renderer/controls/ParameterFields.tsx';
import { soundChooser } from '#renderer/controls/SourceFields.tsx';
import { Spectrum } from '#renderer/synth/Scopes.tsx';
import './panel.css';
import { DynamicsPlot } from './plots/DynamicsPlot.tsx';
import { ResponsePlot } from './plots/ResponsePlot.tsx';
import type { Owner } from './strips.ts';

interface Props {
  unit: Unit;
  values: Record<string, PlainValue>;
  onChange: (values: Record<string, PlainValue>) => void;
  /** Where it runs, if it does. */
  live?: { owner: Owner; unitId: string; cabled: readonly string[]; showsSpectrum?: boolean };
  /** Further fields. */
  children?: ReactNode;
}

function tabsOf(
  unit: Unit,
  bands: readonly ResponseBand[],
): { label: string; isOff: boolean; keys: string[] }[] {
  const keys = Object.keys(unit.parameters);
  if (unit === multibandCompressor)
    return COMPRESSOR_BANDS.map((name) => ({
      label: name,
      isOff: false,
      keys: ['Threshold', 'Ratio', 'Makeup'].map((knob) => name + knob),
    }));
  return bands.flatMap(({ label, shape }) =>
    label ? [{ label, isOff: !shape, keys: keys.filter((key) => key.endsWith(label)) }] : [],
  );
}

/** All the controls of a unit, and its plot. Of its bands, one is shown at a time. */
export function UnitPanel({ unit, values, onChange, live, children }: Props): ReactNode {
  const sampleRate = useHost(({ project }) => project.sampleRate);
  const bands = unit.panel === 'response' ? bandsOf(unit, values, sampleRate) : [];
  const tabs = tabsOf(unit, bands);
  const [chosen, setChosen] = useState(Math.floor(tabs.length / 3));
  const isShown = (key: string): boolean =>
    key !== 'bypass' && tabs.every(({ keys }, index) => index === chosen || !keys.includes(key));
  const fields = (areKnobs: boolean): ReactNode => (
    <ParameterFields
      parameters={unit.parameters}
      values={values}
      cabled={live?.cabled}
      only={(key) => isShown(key) && hasKnob(unit.parameters[key]) === areKnobs}
      wrapKnob={
        live &&
        ((key, knob) => (
          <AutomationMenu key={key} owner={live.owner} knob={{ unitId: live.unitId, key }}>
            {knob}
          </AutomationMenu>
        ))
      }
      chooseSound={soundChooser(unit.id, false)}
      onChange={(key, value) => onChange({ [key]: value })}
    />
  );

  return (
    <div className="unit-panel" data-panel={unit.panel ?? 'none'} data-banded={tabs.length > 0}>
      {unit.panel === 'response' && (
        <ResponsePlot
          unit={unit}
          values={values}
          bands={bands}
          chosen={tabs.length > 0 ? chosen : -1}
          onChoose={setChosen}
          onChange={onChange}
        />
      )}
      {unit.panel === 'dynamics' && <DynamicsPlot unit={unit} values={values} unitId={live?.unitId} />}
      <div className="panel-controls">
        <div className="field-group">
          {tabs.length > 0 && (
            <div className="wide band-tabs" role="group" aria-label="Band">
              {tabs.map(({ label, isOff }, index) => (
                <button
                  key={label}
                  type="button"
                  aria-label={`Band ${label}`}
                  aria-pressed={index === chosen}
                  data-off={isOff}
                  onClick={() => setChosen(index)}
                >
                  {label}
                </button>
              ))}
            </div>
          )}
          {fields(false)}
          {children}
        </div>
        {fields(true)}
      </div>
      {!unit.panel && live?.showsSpectrum && <Spectrum tap="panel" />}
    </div>
  );
}
