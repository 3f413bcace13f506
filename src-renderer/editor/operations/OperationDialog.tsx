import { type ReactNode, useState } from 'react';
import type { Operation } from '#engine/operations/operation.ts';
import { call, useHost } from '#renderer/app/host/client.ts';
import { FieldGroup } from '#renderer/controls/fields.tsx';
import { ParameterFields } from '#renderer/controls/ParameterFields.tsx';
import { type Selection, selectSpan, spanOfSelection, useStoredSelections } from '../selection.ts';
import { ApplyDialog } from './ApplyDialog.tsx';
import { AudioField } from './AudioField.tsx';
import { type Application, rememberValues, useOperations, useRememberedValues } from './operation-state.ts';

/** The stored selections fill the audio parameters in order. Stereo audio comes from one track. */
function initialAudio({ parameters }: Operation): Record<string, Selection | undefined> {
  const { tracks } = useHost.getState().project;
  const keys = Object.keys(parameters).filter((key) => parameters[key].kind === 'audio');
  const stored = useStoredSelections
    .getState()
    .filter(({ trackIds }) => tracks.some(({ id }) => id === trackIds[0]));
  const newest = stored.slice(Math.max(0, stored.length - keys.length));
  return Object.fromEntries(
    newest.map((selection, index) => [
      keys[keys.length - newest.length + index],
      { ...selection, trackIds: [selection.trackIds[0]] },
    ]),
  );
}

export function OperationDialog(): ReactNode {
  const operation = useOperations(({ shown }) => shown!);
  const { id, label, help, reach, parameters } = operation;
  const values = useRememberedValues(id, parameters);
  const [audio, setAudio] = useState(() => initialAudio(operation));
  const audioParameters = Object.entries(parameters).flatMap(([key, parameter]) =>
    parameter.kind === 'audio' ? [{ key, parameter }] : [],
  );

  const spans = Object.entries(audio).flatMap(([key, selection]) =>
    selection ? [[key, spanOfSelection(selection)] as const] : [],
  );
  const request = { id, values, audio: Object.fromEntries(spans) };
  const application: Application = {
    label,
    needsAudio: reach !== 'creates',
    async apply() {
      const selection = await call('applyOperation', { ...request, span: spanOfSelection() });
      selectSpan(selection);
      return selection !== null;
    },
    preview: () => call('previewOperation', { ...request, span: spanOfSelection() }),
  };

  return (
    <ApplyDialog title={label} application={application}>
      <p className="muted">{help}</p>
      {Object.keys(parameters).length > 0 && (
        <FieldGroup>
          {audioParameters.map(({ key, parameter }) => (
            <AudioField
              key={key}
              parameter={parameter}
              value={audio[key]}
              onChange={(value) => setAudio({ ...audio, [key]: value })}
            />
          ))}
          {audioParameters.length > 0 && (
            <p className="beside-label hint muted">Select › Store selection fills this in from the tracks.</p>
          )}
          <ParameterFields
            parameters={parameters}
            values={values}
            onChange={(key, value) => rememberValues(id, { [key]: value })}
          />
        </FieldGroup>
      )}
    </ApplyDialog>
  );
}
