import type { ClockPulse } from '#engine/formats/midi/clock-follower.ts';
import { eventOfMessage, type MidiMessage } from '#engine/formats/midi/messages.ts';
import { CONTROLLERS, type PlayEvent } from '#engine/graph/events.ts';
import type { Frames, Hertz, Seconds } from '#engine/quantities.ts';

/** From the MIDI thread. `time` is a `sharedTime`. */
export type KeyboardMessage = { time: Seconds } & ({ message: MidiMessage } | { pulse: ClockPulse });

/** The lead is the greatest of the last one or two such spans, so that it follows a drifting clock down too. */
const LEAD_MEMORY: Seconds = 0.5;

/** It is the same in every thread of a process. */
export function sharedTime(): Seconds {
  return process.uptime();
}

export interface LiveListener {
  play(player: string, event: PlayEvent): void;
  followClock(pulse: ClockPulse): void;
}

/**
 * Gives each message its own frame. Blocks are rendered in bursts, so taking a message at the start of the
 * next one would shift it by up to a burst. All wait as long as the worst-timed one would have to instead.
 */
export class LiveInput {
  readonly #sampleRate: Hertz;
  readonly #listener: LiveListener;
  readonly #waiting: { frame: Frames; message: KeyboardMessage }[] = [];
  /** By channel and key. A key that is down ends on the player that it began on. */
  readonly #struckOn = new Map<number, string>();
  /** One bit for each channel that the present player has been played on. */
  #channels = 0;
  #player: string | null = null;
  #rendered: Frames = 0;
  /** How far rendering has run ahead of the shared time, at most. */
  #lead: Frames = -Infinity;
  #earlierLead: Frames = -Infinity;
  #leadSince: Seconds = -Infinity;

  constructor(sampleRate: Hertz, listener: LiveListener) {
    this.#sampleRate = sampleRate;
    this.#listener = listener;
  }

  setPlayer(player: string | null): void {
    if (player === this.#player) return;
    for (let channel = 0; channel < 16; channel++)
      if (this.#channels & (1 << channel))
        this.#route({ type: 'controller', channel, number: CONTROLLERS.reset, value: 0 });
    [this.#player, this.#channels] = [player, 0];
  }

  receive(message: KeyboardMessage): void {
    const frame = Math.round(message.time * this.#sampleRate + Math.max(this.#lead, this.#earlierLead));
    this.#waiting.push({ frame: Math.max(frame, this.#waiting.at(-1)?.frame ?? 0), message });
  }

  /** Plays what is due, and returns how many of so many frames may pass before it is called again. */
  playDue(frames: Frames): Frames {
    const waiting = this.#waiting;
    while (waiting.length > 0 && waiting[0].frame <= this.#rendered) {
      const { message } = waiting.shift()!;
      if ('pulse' in message) this.#listener.followClock(message.pulse);
      else this.#route(eventOfMessage(...message.message)!);
    }
    return waiting.length > 0 ? Math.min(frames, waiting[0].frame - this.#rendered) : frames;
  }

  advance(frames: Frames, now: Seconds = sharedTime()): void {
    this.#rendered += frames;
    if (now - this.#leadSince > LEAD_MEMORY)
      [this.#earlierLead, this.#lead, this.#leadSince] = [this.#lead, -Infinity, now];
    this.#lead = Math.max(this.#lead, this.#rendered - now * this.#sampleRate);
  }

  #route(event: PlayEvent): void {
    const channel = 'channel' in event ? (event.channel ?? 0) : 0;
    const key = event.type === 'noteOn' || event.type === 'noteOff' ? 128 * channel + event.key : -1;
    const player = (event.type === 'noteOff' ? this.#struckOn.get(key) : null) ?? this.#player;
    if (player === null) return;
    if (event.type === 'noteOn') this.#struckOn.set(key, player);
    this.#channels |= 1 << channel;
    this.#listener.play(player, event);
  }
}
