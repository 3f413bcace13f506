import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, utimes, writeFileSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import { join } from 'node:path';
import * as z from 'zod';
import { InputError } from '#engine/errors.ts';
import { errorCode } from '../describe-error.ts';

const HEARTBEAT_MS = 5000;
/** Of a process on another computer, only its heartbeat can be seen. */
const SILENCE_MS = 30_000;
/** The time of the last start is worked out from two clocks, which drift apart. */
const BOOT_SLACK_MS = 60_000;
const LOCK_NAME = /^lock-[0-9a-f]{12}$/;

const holderSchema = z.object({
  host: z.string(),
  pid: z.int().positive(),
  bootMs: z.number(),
  folderId: z.string(),
  startTicks: z.string().optional(),
});
type Holder = z.infer<typeof holderSchema>;

const heldHere = new Set<string>();

/** Tells a process from a later one with its id. Only Linux offers it without starting a program. */
function startTicksOf(pid: number): string | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? 'ended' : fields[19];
  } catch {
    return undefined;
  }
}

/** `folderId` stays the same when the folder is renamed, and differs for a copy of it. */
function ourselves(folder: string): Holder {
  const { dev, ino } = statSync(folder, { bigint: true });
  return {
    host: hostname(),
    pid: process.pid,
    bootMs: Date.now() - 1000 * uptime(),
    folderId: `${dev}:${ino}`,
    startTicks: startTicksOf(process.pid),
  };
}

function isRunning({ pid, startTicks }: Holder): boolean {
  if (startTicks && startTicks !== (startTicksOf(pid) ?? startTicks)) return false;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

function liveHolder(folder: string, name: string): Holder | undefined {
  try {
    const holder = holderSchema.parse(JSON.parse(readFileSync(join(folder, name), 'utf8')));
    const us = ourselves(folder);
    const isBeating = Date.now() - statSync(join(folder, name)).mtimeMs < SILENCE_MS;
    if (holder.host !== us.host) return isBeating ? holder : undefined;
    const isSameBoot = Math.abs(holder.bootMs - us.bootMs) < BOOT_SLACK_MS;
    const isAlive =
      holder.pid === us.pid ? heldHere.has(name) : isRunning(holder) && (isBeating || isSameBoot);
    return isAlive && holder.folderId === us.folderId ? holder : undefined;
  } catch {
    // It is gone, or its writer was killed before it was whole.
    return undefined;
  }
}

function lockNames(folder: string): string[] {
  return readdirSync(folder).filter((name) => LOCK_NAME.test(name));
}

export function isLocked(folder: string): boolean {
  return lockNames(folder).some((name) => liveHolder(folder, name));
}

export interface FolderLock {
  /** Another computer takes it from one that has slept, and it goes with a folder that is moved. */
  isHeld(): boolean;
  unlock(): void;
}

/**
 * Each contender writes a file of its own and then looks for others, so two can never both succeed.
 * A killed holder's lock is void at once.
 */
export function lockFolder(folder: string): FolderLock {
  const name = `lock-${randomBytes(6).toString('hex')}`;
  const path = join(folder, name);
  const heartbeat = setInterval(
    () => utimes(path, new Date(), new Date(), () => undefined),
    HEARTBEAT_MS,
  ).unref();
  const unlock = (): void => {
    clearInterval(heartbeat);
    heldHere.delete(name);
    rmSync(path, { force: true });
  };

  try {
    writeFileSync(path, JSON.stringify(ourselves(folder)));
    heldHere.add(name);
    const others = lockNames(folder).filter((other) => other !== name);
    const holder = others.map((other) => liveHolder(folder, other)).find(Boolean);
    if (holder)
      throw new InputError(
        `it is open in another Waveloom${holder.host === hostname() ? '' : `, on ${holder.host}`}`,
      );
    for (const other of others) rmSync(join(folder, other), { force: true });
    return { isHeld: () => existsSync(path), unlock };
  } catch (error) {
    unlock();
    throw error;
  }
}
