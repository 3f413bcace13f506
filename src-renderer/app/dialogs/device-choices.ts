import type { AudioSettings } from '#main/api/settings.ts';
import { send } from '../host/client.ts';

/** A latency holds for one way through the devices. On another it would misplace every take. */
export function changeDevice(changes: Partial<AudioSettings>): void {
  send('changeSettings', { ...changes, recordingLatencyMs: null });
}

/** A remembered name stays on offer while its device is unplugged. `present` is null during the scan. */
export function nameChoices(present: string[] | null, remembered: string | null): [string | null, string][] {
  const choices = [...new Set(present)].map((name): [string, string] => [name, name]);
  if (remembered !== null && !present?.includes(remembered)) {
    choices.push([remembered, present ? `${remembered} (not connected)` : remembered]);
  }
  return [[null, 'System default'], ...choices];
}
