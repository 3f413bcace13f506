/** Small groups of units that several presets have in common. */
import type { Feed, GraphBuilder, Outlet } from '#engine/graph/builder.ts';

export type Feeds = Record<string, Feed>;

export interface Played {
  pitch: Outlet;
  gate: Outlet;
  velocity: Outlet;
}

function played(unit: Outlet): Played {
  return { pitch: unit.at('pitch'), gate: unit.at('gate'), velocity: unit.at('velocity') };
}

export function keyboard(graph: GraphBuilder, feeds: Feeds = {}): Played & { period: Outlet } {
  const note = graph.add('note', feeds);
  return { ...played(note), period: note.at('period') };
}

/** It has a step for each velocity. */
export function pattern(graph: GraphBuilder, velocities: number[], feeds: Feeds, name: string): Played {
  return played(graph.add('sequencer', { velocities, steps: velocities.length, ...feeds }, name));
}

/** A gate that opens at once, and again after each interval. */
export function repeatEvery(graph: GraphBuilder, seconds: number): Outlet {
  return graph.add('lfo', { shape: 'square', rate: 1 / seconds }, 'Repeat');
}

/** An envelope as high as the note is strong. */
export function loudness(graph: GraphBuilder, note: Played, feeds: Feeds, name = 'Loudness'): Outlet {
  return graph.add('envelope', { gate: note.gate, amount: note.velocity, ...feeds }, name);
}

/** An envelope that reaches `reach`, in Hz or degrees of phase, on the strongest notes. */
export function sweep(graph: GraphBuilder, note: Played, reach: number, feeds: Feeds, name: string): Outlet {
  const amount = graph.add('multiply', { a: note.velocity, b: reach }, 'Touch');
  return graph.add('envelope', { gate: note.gate, attack: 1, sustain: 0, amount, ...feeds }, name);
}

/** An envelope that rises and dies away, however long its gate is open. */
export function strike(graph: GraphBuilder, feeds: Feeds, name: string): Outlet {
  return graph.add('envelope', { mode: 'timed', attack: 1, sustain: 0, hold: 0, release: 0, ...feeds }, name);
}

export function amplifier(graph: GraphBuilder, sound: Feed, gain: Feed, name = 'Amplifier'): Outlet {
  return graph.add('multiply', { a: sound, b: gain }, name);
}

export function harmonic(graph: GraphBuilder, pitch: Outlet, ratio: number): Outlet {
  return graph.add('multiply', { a: pitch, b: ratio }, `Pitch × ${ratio}`);
}

export function wheel(graph: GraphBuilder, low: number, high: number): Outlet {
  return graph.add('controller', { low, high }, 'Mod wheel');
}

/** `depth` is in semitones, and the modulation wheel adds half of one. */
export function vibrato(graph: GraphBuilder, pitch: Outlet, depth = 0): Outlet {
  const semitones = graph.add('lfo', { rate: 5.4, amount: wheel(graph, depth, depth + 0.5) }, 'Vibrato');
  return graph.add('transpose', { in: pitch, semitones }, 'Bent pitch');
}

/** The sound in the middle, between two copies whose delays drift against each other. */
export function chorus(graph: GraphBuilder, voices: Feed): Outlet {
  const sum = graph.add('voice-sum', { in: voices });
  // The copies are weaker than the sound, so that they never cancel it.
  const dry = amplifier(graph, sum, 2, 'Dry level');
  const side = (name: string, rate: number, offset: number): Outlet[] => {
    const time = graph.add('lfo', { rate, amount: 1.8, offset }, `${name} drift`);
    return [dry, graph.add('feedback-delay', { in: sum, time, feedback: 0 }, `${name} chorus`)];
  };
  return graph.add('join-stereo', { left: side('Left', 0.47, 11), right: side('Right', 0.61, 16) });
}
