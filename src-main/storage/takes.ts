import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { parseJson } from '#engine/formats/json.ts';
import type { NewAudio } from '#engine/project/edits/add-audio.ts';
import {
  channelIdSchema,
  framesSchema,
  nameSchema,
  sampleRateSchema,
  secondsSchema,
} from '#engine/project/field-schemas.ts';
import { readDocument } from './file-io.ts';
import { replaceText } from './replace-file.ts';
import { floatsIn, samplesPath } from './source-files.ts';
import { completePeaks } from './source-upkeep.ts';

/**
 * A note beside its samples says where a recording belongs, from before the first sample is written
 * until the project has it. Whoever finds a note adds the take, so a crash and Stop end the same way.
 */

/** Held while recording, so that a take which fills the disk leaves room to be added to the journal. */
const RESERVE_BYTES = 2 ** 20;

const noteSchema = z.object({
  name: nameSchema,
  channelIds: z.array(channelIdSchema).min(1).max(2),
  sampleRate: sampleRateSchema,
  at: secondsSchema,
  cues: z.array(z.object({ name: nameSchema, start: framesSchema, frames: framesSchema })),
});

function pathOf(
  folder: string,
  { channelIds }: Pick<NewAudio, 'channelIds'>,
  extension: 'take' | 'reserve',
): string {
  return join(folder, `${channelIds[0]}.${extension}`);
}

export function noteTake(folder: string, take: NewAudio): void {
  replaceText(pathOf(folder, take, 'take'), JSON.stringify(noteSchema.parse(take)));
}

export function beginTake(folder: string, take: NewAudio): void {
  try {
    writeFileSync(pathOf(folder, take, 'reserve'), new Uint8Array(RESERVE_BYTES));
    noteTake(folder, take);
  } catch (error) {
    forgetTake(folder, take);
    throw error;
  }
}

/** Call once nothing writes to it. Gives the take with the length that reached the disk. */
export function closeTake(folder: string, take: NewAudio): NewAudio {
  rmSync(pathOf(folder, take, 'reserve'), { force: true });
  const frames = Math.min(...take.channelIds.map((id) => floatsIn(samplesPath(folder, id))));
  try {
    for (const channelId of take.channelIds) Array.from(completePeaks(folder, channelId));
  } catch {
    // Peaks are only for drawing, and are completed when the project is next opened.
  }
  return { ...take, frames, cues: take.cues.filter(({ start }) => start <= frames) };
}

export function forgetTake(folder: string, take: Pick<NewAudio, 'channelIds'>): void {
  for (const extension of ['take', 'reserve'] as const)
    rmSync(pathOf(folder, take, extension), { force: true });
}

export function notedTakes(folder: string): NewAudio[] {
  const names = existsSync(folder)
    ? readdirSync(folder).filter((name) => /^[0-9a-f]{16}\.take$/.test(name))
    : [];
  return names.flatMap((name) => {
    try {
      return [{ ...noteSchema.parse(parseJson(readDocument(join(folder, name)))), frames: 0 }];
    } catch {
      return [];
    }
  });
}
