import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { ClockFollower } from '#engine/formats/midi/clock-follower.ts';
import type { HeardMessage, MidiSettings } from '../api/midi.ts';
import type { EngineEvents } from '../audio/engine-api.ts';
import { type KeyboardMessage, sharedTime } from '../audio/engine/live-input.ts';
import { connectRpc } from '../rpc.ts';
import { MidiInputs } from './midi-inputs.ts';
import { listRawFiles, listRawPorts } from './raw-devices.ts';
import { SystemPorts } from './system-ports.ts';

/** A thread of the engine process. What it hears goes straight to the render thread, and only a copy to the host. */

export interface MidiApi {
  configure(settings: MidiSettings): void;
}

/** Neither RtMidi nor a folder of devices tells of those that come and go. */
const SCAN_MS = 500;
const SHOW_MS = 25;

// A read that finds nothing throws, a thousand times a second, and the trace is most of its cost.
Error.stackTraceLimit = 0;

const renderPort = workerData as MessagePort;
const send = (message: KeyboardMessage): void => renderPort.postMessage(message);
const [system, clock] = [new SystemPorts(), new ClockFollower()];
let settings: MidiSettings;
let unshown: HeardMessage[] = [];
let toldDevices = '';

const inputs = new MidiInputs({
  play: (message) => send({ time: sharedTime(), message }),
  keepTime(message) {
    const time = sharedTime();
    const pulse = settings.followsMidiClock ? clock.take(message, time) : null;
    if (pulse) send({ time, pulse });
    if (pulse?.quartersPerMinute) void host.hearTempo.asEvent(pulse.quartersPerMinute);
  },
  show(heard) {
    if (unshown.push(heard) > 1) return;
    setTimeout(() => {
      void host.hearMidi.asEvent(unshown);
      unshown = [];
    }, SHOW_MS);
  },
});

function scan(): void {
  const ports = system.list();
  const sources = [...(system.fault === null ? ports : listRawPorts()), ...listRawFiles(settings.midiFiles)];
  const found = { devices: inputs.follow(sources, settings), systemFault: system.fault };
  if (JSON.stringify(found) !== toldDevices) void host.reportMidiDevices.asEvent(found);
  toldDevices = JSON.stringify(found);
}

const host = connectRpc<EngineEvents>(parentPort!, {
  configure(next) {
    if (!settings) setInterval(scan, SCAN_MS);
    settings = next;
    scan();
  },
} satisfies MidiApi);
