import { type ReactNode, useState } from 'react';
import { messageOf } from '#engine/errors.ts';
import type { Device } from '#main/api/state.ts';
import { Button } from '#renderer/controls/Button.tsx';
import { DraftInput } from '#renderer/controls/DraftInput.tsx';
import { Field, FieldGroup, SelectField } from '#renderer/controls/fields.tsx';
import { call, send, useHost } from '../host/client.ts';
import { changeDevice, nameChoices } from './device-choices.ts';

/** Sound servers claim far more inputs than any card behind them has. */
const INPUTS_OFFERED = 32;

function channelChoices(inputs: number): [string, string][] {
  const monos = Array.from({ length: inputs }, (_, first): [string, string] => [
    `${first} 1`,
    `Mono: input ${first + 1}`,
  ]);
  const pairs = Array.from({ length: inputs >> 1 }, (_, pair): [string, string] => [
    `${2 * pair} 2`,
    `Stereo: inputs ${2 * pair + 1} and ${2 * pair + 2}`,
  ]);
  return [...monos.slice(0, 2), ...pairs, ...monos.slice(2)];
}

function typeLatency(text: string): boolean {
  const number = text.replace(/ms/i, '').replace(',', '.').trim();
  const recordingLatencyMs = number === '' ? null : Number(number);
  if (Number.isNaN(recordingLatencyMs)) return false;
  send('changeSettings', { recordingLatencyMs });
  return true;
}

/** `inputs` is null during the scan. */
export function RecordingSettings({ inputs }: { inputs: Device[] | null }): ReactNode {
  const { inputDevice, inputChannel, inputChannels, recordingLatencyMs } = useHost((state) => state.settings);
  const [test, setTest] = useState<{ isRunning: boolean; failure?: string }>({ isRunning: false });
  const available =
    inputs
      ?.filter(({ name }) => inputDevice === null || name === inputDevice)
      .map((device) => device.inputChannels) ?? [];

  function calibrate(): void {
    setTest({ isRunning: true });
    call('calibrateLatency', {}).then(
      () => setTest({ isRunning: false }),
      (error) => setTest({ isRunning: false, failure: messageOf(error) }),
    );
  }

  return (
    <FieldGroup title="Recording">
      <SelectField
        label="Input device"
        value={inputDevice}
        choices={nameChoices(inputs?.map(({ name }) => name) ?? null, inputDevice)}
        onChange={(chosen) => changeDevice({ inputDevice: chosen })}
      />
      <SelectField
        label="Channels"
        value={`${inputChannel} ${inputChannels}`}
        choices={channelChoices(
          Math.max(2, inputChannel + inputChannels, Math.min(INPUTS_OFFERED, Math.max(...available))),
        )}
        onChange={(chosen) =>
          send('changeSettings', {
            inputChannel: parseInt(chosen),
            inputChannels: chosen.endsWith('2') ? 2 : 1,
          })
        }
      />
      <Field label="Latency">
        {(id) => (
          <>
            <DraftInput
              id={id}
              className="input figures"
              placeholder="Estimated"
              value={recordingLatencyMs === null ? '' : `${recordingLatencyMs.toFixed(2)} ms`}
              onCommit={typeLatency}
            />
            <Button disabled={test.isRunning} onClick={calibrate}>
              {test.isRunning ? 'Listening…' : 'Calibrate'}
            </Button>
          </>
        )}
      </Field>
      <p className={`beside-label hint ${test.failure ? 'form-error' : 'muted'}`} role="status">
        {test.failure ??
          'Calibrating plays a short sound and listens for it, through a cable or the microphone.'}
      </p>
    </FieldGroup>
  );
}
