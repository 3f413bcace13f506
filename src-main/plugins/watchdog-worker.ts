import { writeSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { Beacon, describeHang, PATIENCE_MS } from './beacon.ts';

/** Ends a command whose main thread hangs in a plugin. That thread can neither print nor hear Ctrl+C. */

const names = new Map<number, string>();
parentPort!.on('message', ([serial, name]: [number, string]) => names.set(serial, name));

new Beacon(workerData as SharedArrayBuffer).watch(PATIENCE_MS.offline, (serial) => {
  writeSync(2, `waveloom: ${names.get(serial)}: ${describeHang(PATIENCE_MS.offline)}\n`);
  process.kill(process.pid, 'SIGKILL');
});
