import type { Hertz } from '#engine/quantities.ts';
import type { AudioSettings } from '../../api/settings.ts';
import type { NativeDevice, NativeHostApis } from './portaudio.ts';

/** The device that the settings name, or else the default of their host API, or else the system's. */
export function chooseOutput(
  devices: readonly NativeDevice[],
  { HostAPIs, defaultHostAPI }: NativeHostApis,
  settings: AudioSettings,
): NativeDevice | undefined {
  const outputs = devices.filter((device) => device.maxOutputChannels > 0);
  const systemApi = HostAPIs.find(({ id }) => id === defaultHostAPI);
  const api = HostAPIs.find(({ name }) => name === settings.hostApi) ?? systemApi;
  return (
    outputs.find(({ name, hostAPIName }) => name === settings.outputDevice && hostAPIName === api?.name) ??
    outputs.find(({ id }) => id === api?.defaultOutput) ??
    outputs.find(({ id }) => id === systemApi?.defaultOutput) ??
    outputs.at(0)
  );
}

/** One stream serves both directions, so the input must be of the output's host API. */
export function chooseInput(
  devices: readonly NativeDevice[],
  { HostAPIs }: NativeHostApis,
  output: NativeDevice,
  settings: AudioSettings,
): NativeDevice | undefined {
  const inputs = devices.filter(
    (device) => device.maxInputChannels > 0 && device.hostAPIName === output.hostAPIName,
  );
  const api = HostAPIs.find(({ name }) => name === output.hostAPIName);
  return (
    inputs.find(({ name }) => name === settings.inputDevice) ??
    inputs.find(({ id }) => id === api?.defaultInput) ??
    inputs.at(0)
  );
}

/**
 * In order of preference. A device's own rate spares the sound a second conversion in the system, but
 * for ALSA PortAudio only guesses 44.1 kHz, while sound servers and cards mostly run at 48 kHz.
 */
export function ratesToTry(device: NativeDevice, settings: AudioSettings): Hertz[] {
  const own = device.hostAPIName === 'ALSA' ? [48_000, device.defaultSampleRate] : [device.defaultSampleRate];
  return [...new Set([...(settings.sampleRate ? [settings.sampleRate] : []), ...own, 48_000, 44_100])];
}
