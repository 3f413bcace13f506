import { Play, Square } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { messageOf } from '#engine/errors.ts';
import type { Operation } from '#engine/operations/operation.ts';
import type { PlainValue } from '#engine/units/declaration.ts';
import { defaultValues } from '#engine/units/values.ts';
import { call, send, useHost } from '#renderer/app/host/client.ts';
import { cancelJobsLabelled, JobProgress } from '#renderer/app/JobProgress.tsx';
import { closeDialog } from '#renderer/app/layout.ts';
import { Button } from '#renderer/controls/Button.tsx';
import { Dialog } from '#renderer/controls/Dialog.tsx';
import { FieldGroup } from '#renderer/controls/fields.tsx';
import { ParameterFields } from '#renderer/controls/ParameterFields.tsx';
import { type Selection, spanOfSelection, useStoredSelections } from '../selection.ts';
import { AudioField } from './AudioField.tsx';
import { type Application, applyToSelection, useOperations } from './operation-state.ts';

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
  const { id, label, help, parameters } = operation;
  const values = { ...defaultValues(parameters), ...useOperations((state) => state.values[id]) };
  const isPreviewing = useHost(({ preview }) => preview !== null);
  const [audio, setAudio] = useState(() => initialAudio(operation));
  const [{ isBusy, failure }, setStatus] = useState({ isBusy: false, failure: '' });
  const previewLabel = `Preview of ${label}`;
  const audioParameters = Object.entries(parameters).flatMap(([key, parameter]) =>
    parameter.kind === 'audio' ? [{ key, parameter }] : [],
  );

  const spans = Object.entries(audio).flatMap(([key, selection]) =>
    selection ? [[key, spanOfSelection(selection)] as const] : [],
  );
  const application: Application = { id, values, audio: Object.fromEntries(spans) };
  const change = (key: string, value: PlainValue): void =>
    useOperations.setState((state) => ({
      values: { ...state.values, [id]: { ...state.values[id], [key]: value } },
    }));

  function stopPreview(): void {
    if (useHost.getState().preview) send('stop', {});
  }

  function run(work: () => Promise<unknown>): void {
    stopPreview();
    setStatus({ isBusy: true, failure: '' });
    work().then(
      () => setStatus({ isBusy: false, failure: '' }),
      (error) => setStatus({ isBusy: false, failure: messageOf(error) }),
    );
  }

  function cancel(): void {
    stopPreview();
    cancelJobsLabelled(label, previewLabel);
    closeDialog();
  }

  const preview = (): void =>
    run(() => call('previewOperation', { ...application, span: spanOfSelection() }));
  return (
    <Dialog
      title={label}
      width={520}
      startsAt=".value-input"
      onClose={cancel}
      onSubmit={() => run(() => applyToSelection(application).then((isDone) => isDone && closeDialog()))}
      footer={
        <>
          <Button disabled={isBusy} onClick={isPreviewing ? stopPreview : preview}>
            {isPreviewing ? <Square size={12} /> : <Play size={12} />}
            {isPreviewing ? 'Stop preview' : 'Preview'}
          </Button>
          <span className="row spacer">
            <JobProgress label={label} />
            <JobProgress label={previewLabel} />
          </span>
          <Button onClick={cancel}>Cancel</Button>
          <Button isPrimary type="submit" disabled={isBusy} data-initial-focus>
            Apply
          </Button>
        </>
      }
    >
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
          <ParameterFields parameters={parameters} values={values} onChange={change} />
        </FieldGroup>
      )}
      {failure && (
        <p className="form-error" role="alert">
          {failure}
        </p>
      )}
    </Dialog>
  );
}
