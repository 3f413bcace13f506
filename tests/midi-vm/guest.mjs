import { execFileSync } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import { MessageChannel, Worker } from 'node:worker_threads';

/** Runs inside the machine: the built MIDI thread, with this script in the place of the engine around it. */

const { port1: renderPort, port2 } = new MessageChannel();
const worker = new Worker('/app/dist/main/midi-worker.cjs', { workerData: port2, transferList: [port2] });
const seen = { devices: [], messages: [] };
renderPort.on('message', ({ message }) => seen.messages.push(message));
worker.on('error', (error) => console.log(error));
worker.on(
  'message',
  ({ m: name, a: [told] = [] }) => name === 'reportMidiDevices' && seen.devices.push(told),
);

async function until(test) {
  for (let tries = 0; tries < 600 && !test(); tries++) await setTimeout(50);
}

worker.postMessage(
  {
    t: 'q',
    m: 'configure',
    a: [{ midiChannel: null, ignoredMidiDevices: [], midiFiles: [], followsMidiClock: false }],
  },
  [],
);
await until(() => seen.devices.length === 1);
execFileSync('insmod', ['/modules/snd-seq-dummy.ko']);
await until(() => seen.devices.length === 2);
execFileSync('aplaymidi', ['-p', '14:0', '-d', '0', '/song.mid']);
await until(() => seen.messages.length === 18);
// A port that is open keeps its module loaded, so the keyboard that comes and goes is a port of this process.
const { Output } = (await import('midi')).default;
const keyboard = new Output();
keyboard.openVirtualPort('Stage piano');
await until(() => seen.devices.length === 3);
keyboard.sendMessage([0x92, 50, 90]);
await until(() => seen.messages.length === 19);
keyboard.destroy();
await until(() => seen.devices.length === 4 && seen.messages.length === 20);
console.log(`RESULT ${JSON.stringify(seen)}`);
process.exit(0);
