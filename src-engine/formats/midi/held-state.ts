import { CONTROLLERS } from '#engine/graph/events.ts';
import { type MidiMessage, STATUS } from './messages.ts';

const PEDALS: readonly number[] = [CONTROLLERS.sustain, CONTROLLERS.sostenuto];

/** What would undo a message, and whether it needs undoing. Null for one that leaves nothing hanging. */
function endingOf([status, first, second]: MidiMessage): { ending: MidiMessage; holds: boolean } | null {
  switch (status & 0xf0) {
    case STATUS.noteOn:
    case STATUS.noteOff:
      return {
        ending: [STATUS.noteOff | (status & 15), first, 0],
        holds: status >= STATUS.noteOn && second > 0,
      };
    case STATUS.controller:
      return PEDALS.includes(first) ? { ending: [status, first, 0], holds: second > 0 } : null;
    case STATUS.pressure:
      return { ending: [status, 0, 0], holds: first > 0 };
    case STATUS.bend:
      return { ending: [status, 0, 64], holds: first !== 0 || second !== 64 };
    default:
      return null;
  }
}

/** Follows one keyboard or clip, so that its keys, pedals and wheel can be let go for it. */
export class HeldState {
  readonly #endings = new Map<number, MidiMessage>();

  follow(message: MidiMessage): void {
    const { ending, holds } = endingOf(message) ?? {};
    if (!ending) return;
    const subject = 128 * ending[0] + ending[1];
    if (holds) this.#endings.set(subject, ending);
    else this.#endings.delete(subject);
  }

  /** And forgets them. */
  takeEndings(): MidiMessage[] {
    const endings = [...this.#endings.values()];
    this.#endings.clear();
    return endings;
  }
}
