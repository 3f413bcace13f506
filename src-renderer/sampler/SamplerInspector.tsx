import type { ReactNode } from 'react';
import { sampler } from '#engine/units/sampler/sampler.ts';
import { defaultValues } from '#engine/units/values.ts';
import { edit } from '#renderer/app/host/client.ts';
import { Checkbox, FieldGroup } from '#renderer/controls/fields.tsx';
import { ParameterFields } from '#renderer/controls/ParameterFields.tsx';
import { HistorySection } from '#renderer/editor/inspector/HistorySection.tsx';
import { setSamplerValues, useShownSampler } from './sampler-state.ts';
import { ZoneFields } from './ZoneFields.tsx';

const DEFAULTS = defaultValues(sampler.parameters);

export function SamplerInspector(): ReactNode {
  const { player, placed, instrument, selected } = useShownSampler();
  return (
    <>
      {selected.length > 0 && (
        <>
          <FieldGroup title={selected.length > 1 ? `${selected.length} zones` : 'Zone'}>
            <ZoneFields zones={selected} keys={['root', 'transposition', 'loop', 'oneShot', 'crossfade']} />
          </FieldGroup>
          <FieldGroup title="Range">
            <ZoneFields zones={selected} keys={['lowKey', 'highKey', 'lowVelocity', 'highVelocity']} />
          </FieldGroup>
          <FieldGroup title="Places">
            <ZoneFields zones={selected} keys={['start', 'end', 'loopStart', 'loopEnd', 'releaseStart']} />
          </FieldGroup>
          <FieldGroup title="When it plays">
            <ZoneFields
              zones={selected}
              keys={['trigger', 'turns', 'turn', 'group', 'cutBy', 'program', 'lowChance', 'highChance']}
            />
          </FieldGroup>
        </>
      )}
      <FieldGroup title="Whole instrument">
        <ParameterFields
          parameters={sampler.parameters}
          values={{ ...DEFAULTS, ...placed.values }}
          only={(key) => key !== 'instrument' && key !== 'program'}
          onChange={(key, value) => setSamplerValues({ [key]: value })}
        />
        <div className="wide">
          <Checkbox
            label="Layer zones that overlap"
            help="Otherwise only the first plays."
            checked={instrument.layers}
            onChange={(layers) => edit({ type: 'setLayers', player, layers })}
          />
        </div>
      </FieldGroup>
      <HistorySection />
    </>
  );
}
