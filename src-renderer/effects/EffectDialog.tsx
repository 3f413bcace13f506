import type { ReactNode } from 'react';
import type { EffectsRequest } from '#main/api/effect-commands.ts';
import { call } from '#renderer/app/host/client.ts';
import { Checkbox } from '#renderer/controls/fields.tsx';
import { ApplyDialog } from '#renderer/editor/operations/ApplyDialog.tsx';
import {
  type Application,
  rememberValues,
  useRememberedValues,
} from '#renderer/editor/operations/operation-state.ts';
import { spanOfSelection } from '#renderer/editor/selection.ts';
import { useEffectDialogs } from './dialog-state.ts';
import { UnitPanel } from './UnitPanel.tsx';

export function effectsApplication(
  label: string,
  source: EffectsRequest['source'],
  ringsOut: boolean,
): Application {
  return {
    label,
    needsAudio: true,
    apply: () => call('applyEffects', { source, ringsOut, span: spanOfSelection() }),
    preview: () => call('previewEffects', { source, ringsOut, span: spanOfSelection() }),
  };
}

export function RingOutSwitch(): ReactNode {
  const ringsOut = useEffectDialogs((state) => state.ringsOut);
  return (
    <Checkbox
      label="Let the tail ring over what follows"
      checked={ringsOut}
      onChange={(isOn) => useEffectDialogs.setState({ ringsOut: isOn })}
    />
  );
}

export function EffectDialog(): ReactNode {
  const { ringsOut, unit } = useEffectDialogs();
  const { id, label, help, parameters } = unit!;
  const values = useRememberedValues(id, parameters);
  return (
    <ApplyDialog
      title={label}
      width={unit!.panel ? 860 : 620}
      application={effectsApplication(label, { kind: 'unit', id, values }, ringsOut)}
    >
      <p className="muted">{help}</p>
      <UnitPanel unit={unit!} values={values} onChange={(changes) => rememberValues(id, changes)} />
      {unit!.tail !== undefined && <RingOutSwitch />}
    </ApplyDialog>
  );
}
