import { z } from 'zod';
import type { Project } from './document.ts';
import { setSampleRate } from './edits/sample-rate.ts';
import { findTrack, moveTrack, removeTracks } from './edits/tracks.ts';
import { idSchema, masterSettingsSchema, sampleRateSchema, trackSettingsSchema } from './field-schemas.ts';

/** Every change that the window may ask for. */
export const editSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('setTrack'), trackId: idSchema, changes: trackSettingsSchema.partial() }),
  z.object({ type: z.literal('moveTrack'), trackId: idSchema, toIndex: z.int() }),
  z.object({ type: z.literal('removeTracks'), trackIds: z.array(idSchema) }),
  z.object({ type: z.literal('setMaster'), changes: masterSettingsSchema.partial() }),
  z.object({ type: z.literal('setSampleRate'), sampleRate: sampleRateSchema }),
]);

export type Edit = z.infer<typeof editSchema>;

function assignDefined<T extends object>(target: T, changes: Partial<T>): void {
  Object.assign(
    target,
    Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)),
  );
}

/** Changes `project` in place, so it takes a draft. */
export function applyEdit(project: Project, edit: Edit): void {
  switch (edit.type) {
    case 'setTrack':
      return assignDefined(findTrack(project, edit.trackId), edit.changes);
    case 'moveTrack':
      return moveTrack(project, edit.trackId, edit.toIndex);
    case 'removeTracks':
      return removeTracks(project, edit.trackIds);
    case 'setMaster':
      return assignDefined(project, edit.changes);
    case 'setSampleRate':
      return setSampleRate(project, edit.sampleRate);
  }
}
