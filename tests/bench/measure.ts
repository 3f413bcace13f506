import { closeSync, openSync, readdirSync, readFileSync, writeSync } from 'node:fs';
import { noise } from '../support/signals.ts';
import { interleave, wavHeader } from '../support/wav.ts';

export function report(label, value, unit = '') {
  console.log(
    `  ${label.padEnd(58)} ${typeof value === 'number' ? Number(value.toPrecision(3)) : value} ${unit}`,
  );
}

export async function milliseconds(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];
}

function family(pid) {
  const children = readdirSync(`/proc/${pid}/task`).flatMap((task) =>
    readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').split(' '),
  );
  return [pid, ...children.filter(Boolean).flatMap(family)];
}

function residentMegabytes(pid) {
  return Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024;
}

/** Samples the resident memory of a process and its children. Returns the function that gives the most seen. */
export function watchMemory(pid, everyMs = 50) {
  let most = 0;
  const timer = setInterval(() => {
    try {
      most = Math.max(
        most,
        family(pid).reduce((sum, each) => sum + residentMegabytes(each), 0),
      );
    } catch {
      // A thread or a child ended while it was being read.
    }
  }, everyMs);
  return () => {
    clearInterval(timer);
    return most;
  };
}

/** Stereo noise whose level changes every second, so that it has a shape to draw. */
export function writeLongWav(path, seconds) {
  const file = openSync(path, 'w');
  const pieces = Array.from({ length: 7 }, (_, seed) =>
    interleave([0, 7].map((side) => noise(48_000, seed + side, 0.1 + seed / 10))),
  );
  writeSync(file, wavHeader(2, seconds * 48_000, 48_000));
  for (let second = 0; second < seconds; second++) writeSync(file, pieces[(second * second) % 7]);
  closeSync(file);
  return path;
}
