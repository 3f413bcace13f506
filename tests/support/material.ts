import { buildGraph } from '#engine/graph/builder.ts';
import { findPreset } from '#engine/presets/registry.ts';
import { demoStem } from '#engine/project/demo-stems.ts';
import { noteOff, noteOn, RATE, renderSides } from './graphs.ts';
import { peak, scaled } from './signals.ts';

const FRAMES = 1.5 * RATE;

const stem = (name) => () => demoStem(name).map((side) => side.slice(10 * RATE, 10 * RATE + FRAMES));

function phrase(preset, keys) {
  const events = keys.flatMap((key, index) => [
    [index * 16_000, noteOn(key)],
    [index * 16_000 + 13_000, noteOff(key)],
  ]);
  return () => renderSides(buildGraph(findPreset('diagram', preset).build), FRAMES, { events });
}

const MAKERS = {
  voice: phrase('Choir', [55, 59, 62, 57]),
  guitar: phrase('Plucked string', [52, 59, 64, 67]),
  organ: phrase('Drawbar organ', [55, 62, 67, 71]),
  brass: phrase('Brass', [62, 67, 69, 74]),
  bass: stem('Bass'),
  keys: stem('Keys'),
  drums: stem('Drums'),
  mix() {
    const [first, ...others] = ['Drums', 'Bass', 'Keys'].map((name) => stem(name)());
    return first.map((side, channel) =>
      side.map((sample, frame) =>
        others.reduce((sum, other) => sum + other[channel % other.length][frame], sample),
      ),
    );
  },
};

const KINDS = {
  Vocals: 'voice',
  Rap: 'voice',
  Speech: 'voice',
  Creative: 'voice',
  Guitar: 'guitar',
  Organ: 'organ',
  Brass: 'brass',
  Synth: 'brass',
  Bass: 'bass',
  Kick: 'drums',
  Snare: 'drums',
  Drums: 'drums',
  Master: 'mix',
};
const made = new Map();

/** Synthesized sound of the kind that a source's presets are for, with its peak at -6 dB. */
export function materialFor(source) {
  const kind = KINDS[source] ?? 'keys';
  if (!made.has(kind)) {
    const sides = MAKERS[kind]();
    made.set(
      kind,
      sides.map((side) => scaled(side, 0.5 / Math.max(...sides.map(peak)))),
    );
  }
  return made.get(kind);
}
