import { create } from 'zustand';
import { STATUS } from '#engine/formats/midi/messages.ts';
import { CONTROLLERS } from '#engine/graph/events.ts';
import type { HeardMessage } from '#main/api/midi.ts';

const MESSAGES_KEPT = 100;

/** The newest first. `id` counts all that have come. */
export const useMidiLog = create<(HeardMessage & { id: number })[]>(() => []);
/** The velocity of each key that is down on a MIDI keyboard. */
export const useHeardKeys = create<ReadonlyMap<number, number>>(() => new Map());

/** Those after "all notes off" change the mode, and end the notes too. */
function endsNotes(controller: number): boolean {
  return controller === CONTROLLERS.allSoundOff || controller >= CONTROLLERS.allNotesOff;
}

export function receiveMidi(heard: readonly HeardMessage[]): void {
  const log = useMidiLog.getState();
  const numbered = heard.map((each, index) => ({ ...each, id: (log.at(0)?.id ?? 0) + 1 + index }));
  useMidiLog.setState([...numbered.reverse(), ...log].slice(0, MESSAGES_KEPT), true);

  const keys = new Map(useHeardKeys.getState());
  for (const {
    message: [status, first, second],
    isFiltered,
  } of heard) {
    const kind = isFiltered ? 0 : status & 0xf0;
    if (kind === STATUS.noteOn && second > 0) keys.set(first, second);
    else if (kind === STATUS.noteOn || kind === STATUS.noteOff) keys.delete(first);
    else if (kind === STATUS.controller && endsNotes(first)) keys.clear();
  }
  if (keys.size + useHeardKeys.getState().size > 0) useHeardKeys.setState(keys, true);
}
