import {
  closeSync,
  existsSync,
  fdatasync,
  fdatasyncSync,
  ftruncateSync,
  openSync,
  readFileSync,
  rmSync,
} from 'node:fs';
import { crc32 } from 'node:zlib';
import { applyPatches, diff, type Patch } from '#engine/patches.ts';
import type { Project } from '#engine/project/document.ts';
import { decodeProject, encodeProject } from '#engine/project/project-format.ts';
import { FileError } from '../describe-error.ts';
import { writeAt } from './file-io.ts';
import { replaceText } from './replace-file.ts';

/** A journal this much longer than its first line starts afresh, which bounds the time to recover it. */
const MAX_GROWTH_BYTES = 32 * 2 ** 20;
/** A line outlives the process as soon as it is written, and a power cut this much later. */
const SYNC_DELAY_MS = 200;
const CHECKSUM_LENGTH = 8;

function checksum(json: string): string {
  return crc32(json).toString(16).padStart(CHECKSUM_LENGTH, '0');
}

function lineOf(value: unknown): string {
  const json = JSON.stringify(value);
  return `${checksum(json)} ${json}\n`;
}

export interface Replay {
  /** Null if not even the first line is whole. */
  project: Project | null;
  /** Whole lines follow a damaged one, which an interrupted write cannot explain. */
  hasLostLines: boolean;
}

/** Reads as far as the lines are whole. */
export function replayJournal(path: string): Replay {
  const lines = existsSync(path) ? readFileSync(path, 'utf8').split(/\r?\n/) : [];
  const isWhole = (line: string): boolean => line.startsWith(`${checksum(line.slice(CHECKSUM_LENGTH + 1))} `);
  const tear = [...lines, ''].findIndex((line) => !isWhole(line));
  const [first, ...changes] = lines
    .slice(0, tear)
    .map((line): unknown => JSON.parse(line.slice(CHECKSUM_LENGTH)));
  const hasLostLines = lines.slice(tear).some(isWhole);
  if (tear === 0) return { project: null, hasLostLines };

  // The first line is checked alone, since a later release's changes may make no sense here.
  decodeProject(first);
  const stored = first as { project: unknown };
  const project = applyPatches(stored.project, (changes as Patch[][]).flat());
  return { project: decodeProject({ ...stored, project }), hasLostLines };
}

/** Unsaved work: a line with the whole project, and then a line of patches for each change. */
export class Journal {
  readonly #path: string;
  #open: { descriptor: number; size: number; limit: number; project: Project } | null = null;
  #syncTimer: NodeJS.Timeout | undefined;

  constructor(path: string) {
    this.#path = path;
  }

  /** If it throws, the journal still gives the project as it was before. */
  record(project: Project): void {
    try {
      if (this.#open && this.#open.size < this.#open.limit) this.#append(this.#open, project);
      else this.#startAfresh(project);
    } catch (error) {
      throw new FileError(this.#path, error);
    }
  }

  /** Call before removing anything that the earlier lines need, so that a power cut cannot go back to them. */
  sync(): void {
    if (this.#open) fdatasyncSync(this.#open.descriptor);
  }

  close(): void {
    clearTimeout(this.#syncTimer);
    this.#syncTimer = undefined;
    if (this.#open) closeSync(this.#open.descriptor);
    this.#open = null;
  }

  remove(): void {
    this.close();
    rmSync(this.#path, { force: true });
  }

  #append(file: { descriptor: number; size: number; project: Project }, project: Project): void {
    const line = Buffer.from(lineOf(diff(file.project, project)));
    try {
      writeAt(file.descriptor, file.size, line);
    } catch (error) {
      ftruncateSync(file.descriptor, file.size);
      throw error;
    }
    file.size += line.length;
    file.project = project;
    this.#syncTimer ??= setTimeout(() => {
      this.#syncTimer = undefined;
      fdatasync(file.descriptor, () => undefined);
    }, SYNC_DELAY_MS);
  }

  #startAfresh(project: Project): void {
    this.close();
    const line = lineOf(encodeProject(project));
    replaceText(this.#path, line);
    const size = Buffer.byteLength(line);
    this.#open = { descriptor: openSync(this.#path, 'r+'), size, limit: size + MAX_GROWTH_BYTES, project };
  }
}
