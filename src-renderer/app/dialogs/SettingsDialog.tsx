import { RefreshCw } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { Settings } from '#main/api/settings.ts';
import type { Device } from '#main/api/state.ts';
import { Button, IconButton } from '#renderer/controls/Button.tsx';
import { Dialog } from '#renderer/controls/Dialog.tsx';
import { Fact, FieldGroup, SelectField } from '#renderer/controls/fields.tsx';
import { call, send, useHost } from '../host/client.ts';
import { useTelemetry } from '../host/telemetry.ts';
import { closeDialog } from '../layout.ts';
import { formatChannels, formatRate, rateChoices } from '../text.ts';
import { changeDevice, nameChoices } from './device-choices.ts';
import { RecordingSettings } from './RecordingSettings.tsx';

const BLOCK_SIZES = [64, 128, 256, 512, 1024, 2048, 4096];
const DEVICE_RATES = [44_100, 48_000, 88_200, 96_000, 176_400, 192_000];

function change(changes: Partial<Settings>): void {
  send('changeSettings', changes);
}

function DeviceSummary(): ReactNode {
  const audio = useHost((state) => state.audio);
  const latencyMs = useTelemetry(({ latency }) => Math.round(1000 * latency));
  if (audio.status === 'connecting') return 'Opening…';
  if (audio.status === 'unavailable')
    return <span className="form-error">No sound output: {audio.reason}</span>;
  const { name, sampleRate, channels } = audio.device;
  const latency = latencyMs > 0 ? ` · about ${latencyMs} ms of latency` : '';
  return `${name} · ${formatRate(sampleRate)} · ${formatChannels(channels)}${latency}`;
}

/** If the scan fails so has the device, and its status gives the reason. */
function scanDevices(): Promise<Device[]> {
  return call('listDevices', {}).catch(() => []);
}

export function SettingsDialog(): ReactNode {
  const settings = useHost((state) => state.settings);
  const currentApi = useHost(({ audio }) => (audio.status === 'open' ? audio.device.hostApi : undefined));
  const [devices, setDevices] = useState<Device[] | null>(null);
  useEffect(() => void scanDevices().then(setDevices), []);

  const hostApi = settings.hostApi ?? currentApi ?? devices?.at(0)?.hostApi ?? null;
  const outputs = devices?.filter((device) => device.outputChannels > 0);

  function rescan(): void {
    send('reconnectAudio', {});
    void scanDevices().then(setDevices);
  }

  return (
    <Dialog
      title="Settings"
      width={520}
      onClose={closeDialog}
      footer={
        <Button isPrimary onClick={closeDialog}>
          Done
        </Button>
      }
    >
      <FieldGroup title="Audio">
        <SelectField
          label="Host API"
          value={settings.hostApi}
          choices={nameChoices(outputs?.map((device) => device.hostApi) ?? null, settings.hostApi)}
          onChange={(chosen) => changeDevice({ hostApi: chosen, outputDevice: null, inputDevice: null })}
        />
        <SelectField
          label="Output device"
          value={settings.outputDevice}
          choices={nameChoices(
            outputs?.filter((device) => device.hostApi === hostApi).map(({ name }) => name) ?? null,
            settings.outputDevice,
          )}
          onChange={(outputDevice) =>
            changeDevice(outputDevice === null ? { outputDevice } : { outputDevice, hostApi })
          }
        >
          <IconButton icon={RefreshCw} label="Rescan and reconnect" onClick={rescan} />
        </SelectField>
        <SelectField
          label="Sample rate"
          value={settings.sampleRate}
          choices={[
            [null, 'Automatic'],
            ...rateChoices(settings.sampleRate ? [settings.sampleRate] : [], DEVICE_RATES),
          ]}
          onChange={(sampleRate) => changeDevice({ sampleRate })}
        />
        <SelectField
          label="Block size"
          value={settings.blockFrames}
          choices={[...new Set([...BLOCK_SIZES, settings.blockFrames])].map((frames) => [
            frames,
            `${frames} frames`,
          ])}
          onChange={(blockFrames) => changeDevice({ blockFrames })}
        />
        <Fact label="In use">
          <DeviceSummary />
        </Fact>
      </FieldGroup>
      <RecordingSettings
        inputs={devices?.filter((device) => device.inputChannels > 0 && device.hostApi === hostApi) ?? null}
      />
      <FieldGroup title="Window">
        <SelectField
          label="Theme"
          value={settings.theme}
          choices={[
            ['dark', 'Dark'],
            ['light', 'Light'],
            ['system', 'Same as the system'],
          ]}
          onChange={(theme) => change({ theme })}
        />
        <SelectField
          label="Mouse wheel"
          value={settings.wheel}
          choices={[
            ['zoom', 'Zooms at the pointer; with Alt, scrolls the tracks'],
            ['scroll', 'Scrolls the tracks; with Ctrl, zooms'],
          ]}
          onChange={(wheel) => change({ wheel })}
        />
      </FieldGroup>
    </Dialog>
  );
}
