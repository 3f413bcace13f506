import { create } from 'zustand';
import { MIDDLE_C } from '#engine/dsp/pitch.ts';
import { CONTROLLERS, type PlayEvent } from '#engine/graph/events.ts';
import { clamp } from '#engine/units/parameter.ts';
import { send } from '#renderer/app/host/client.ts';
import { useHeardKeys } from '#renderer/midi/midi-activity.ts';

/** By their place on a computer keyboard, whatever is printed on them: a semitone each, from C. */
export const NOTE_CODES = 'A W S E D F T G Y H U J K O L P'
  .split(' ')
  .map((letter) => `Key${letter}`)
  .concat('Semicolon');
const OCTAVE_CODES: Record<string, number> = { KeyZ: -1, KeyX: 1 };
const TYPED_VELOCITY = 0.75;

export const useKeys = create<{
  /** The key that the computer's A plays. */
  lowest: number;
  /** By whatever holds each down: a pointer or a computer key. */
  held: ReadonlyMap<string, { player: string; key: number; velocity: number }>;
}>(() => ({ lowest: MIDDLE_C, held: new Map() }));

/** By player, where the modulation wheel on the screen stands. */
export const useWheels = create<Record<string, number | undefined>>(() => ({}));

/** The MIDI velocity of each key that is down, on any keyboard. */
export function useDownKeys(): ReadonlyMap<number, number> {
  const own = Array.from(
    useKeys(({ held }) => held).values(),
    ({ key, velocity }) => [key, Math.round(127 * velocity)] as const,
  );
  return new Map([...own, ...useHeardKeys()]);
}

function wheelAt(position: number): PlayEvent {
  return { type: 'controller', number: CONTROLLERS.modulation, value: position };
}

export function turnWheel(player: string, position: number): void {
  useWheels.setState({ [player]: position });
  send('playSynth', { synth: player, events: [wheelAt(position)] });
}

export function isBlackKey(key: number): boolean {
  return [1, 3, 6, 8, 10].includes(key % 12);
}

export function letGo(holder: string): void {
  const held = new Map(useKeys.getState().held);
  const note = held.get(holder);
  if (!note) return;
  held.delete(holder);
  useKeys.setState({ held });
  if (![...held.values()].some(({ key }) => key === note.key))
    send('playSynth', { synth: note.player, events: [{ type: 'noteOff', key: note.key }] });
}

/** A holder that slides to another key strikes it before it lets go, which plays legato. */
export function strike(holder: string, player: string, key: number, velocity: number): void {
  if (useKeys.getState().held.get(holder)?.key === key) return;
  // The key may start the instrument, which has then not heard the wheel move.
  const wheel = useWheels.getState()[player];
  send('playSynth', {
    synth: player,
    events: [...(wheel ? [wheelAt(wheel)] : []), { type: 'noteOn', key, velocity }],
  });
  letGo(holder);
  useKeys.setState(({ held }) => ({ held: new Map(held).set(holder, { player, key, velocity }) }));
}

export function shiftOctave(octaves: number): void {
  useKeys.setState(({ lowest }) => ({ lowest: clamp(lowest + 12 * octaves, 12, 96) }));
}

function letGoOfAll(): void {
  for (const holder of useKeys.getState().held.keys()) letGo(holder);
}

function isForNotes({ target, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): boolean {
  const isTyping = target instanceof Element && target.matches('input:not([type=checkbox]), textarea');
  return !(
    ctrlKey ||
    metaKey ||
    altKey ||
    shiftKey ||
    isTyping ||
    document.querySelector('[role=dialog], [role=menu]')
  );
}

/** These keys come before the shortcuts. Returns the function that ends it, which leaves no note on. */
export function playFromComputerKeys(player: string): () => void {
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  const onKeyDown = (event: KeyboardEvent): void => {
    // macOS tells of no release while Cmd is down.
    if (event.key === 'Meta') letGoOfAll();
    const semitones = NOTE_CODES.indexOf(event.code);
    if (!isForNotes(event) || (semitones < 0 && !Object.hasOwn(OCTAVE_CODES, event.code))) return;
    event.preventDefault();
    if (event.repeat) return;
    if (semitones < 0) shiftOctave(OCTAVE_CODES[event.code]);
    else strike(event.code, player, useKeys.getState().lowest + semitones, TYPED_VELOCITY);
  };
  window.addEventListener('keydown', onKeyDown, options);
  window.addEventListener('keyup', ({ code }) => letGo(code), options);
  window.addEventListener('blur', letGoOfAll, listening);
  return () => {
    listening.abort();
    letGoOfAll();
  };
}
