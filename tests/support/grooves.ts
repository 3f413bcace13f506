import { seededRandom } from './signals.ts';

export const GROOVE_RATE = 22_050;

/**
 * Two bars of sixteenths for each part, with the tempi at which the style is played. `x` is an accent, `o` is soft
 * and `?` comes now and then. `swing` delays every other step of `swung` sixteenths.
 */
const STYLES = {
  house: {
    tempi: [116, 132],
    kick: ['x...x...x...x...'],
    snare: ['....x.......x...', '................'],
    hat: ['..x...x...x...x.', 'ooxoooxoooxoooxo'],
    bass: ['..x...x...x...x.', 'x..x..x...x..x..'],
    chord: ['x..x..x.........', 'x...............'],
  },
  techno: {
    tempi: [125, 150],
    kick: ['x...x...x...x...'],
    snare: ['....x.......x..?', '................'],
    hat: ['ooxoooxoooxoooxo'],
    bass: ['.xxx.xxx.xxx.xxx', '..x...x...x...x.'],
    chord: ['..x..x..x..x..x.', '................'],
  },
  'hip hop': {
    tempi: [72, 102],
    swing: 0.2,
    kick: ['x......x..x.....', 'x.x....?x.x..?..', 'x..x..x...x...?.'],
    snare: ['....x.......x...', '....x..?....x...'],
    hat: ['x.o.x.o.x.o.x.o.', 'x.x.x.x?x.x.x.x?'],
    bass: ['x......x..x.....'],
    chord: ['x...............', 'x.......x.......'],
  },
  'drum and bass': {
    tempi: [162, 180],
    kick: ['x.........x.....', 'x.x.......x.....', 'x.........x.....x.....x...x.....'],
    snare: ['....x.......x...', '....x..o.o..x..?', '....x..o....x.o.'],
    hat: ['x.x.x.x.x.x.x.x.', 'xoxoxoxoxoxoxoxo', 'x.x.x.xoxox.x.x?'],
    bass: ['x.........x.....', 'x...............'],
    chord: ['x...............................'],
  },
  rock: {
    tempi: [90, 165],
    isLive: true,
    kick: ['x.......x.x.....', 'x.....x.x.......', 'x.x.....x.x...?.'],
    snare: ['....x.......x...'],
    hat: ['x.o.x.o.x.o.x.o.'],
    bass: ['x.x.x.x.x.x.x.x.', 'x.....x.x.......'],
    chord: ['x...x.x...x.x.x.', 'x.......x.......'],
  },
  punk: {
    tempi: [165, 200],
    isLive: true,
    kick: ['x.......x.x.....', 'x.....x.x.......'],
    snare: ['....x.......x...'],
    hat: ['x.o.x.o.x.o.x.o.', 'x...x...x...x...'],
    bass: ['x.x.x.x.x.x.x.x.'],
    chord: ['x.x.x.x.x.x.x.x.', 'x...x...x...x...'],
  },
  funk: {
    tempi: [88, 118],
    isLive: true,
    swing: 0.1,
    kick: ['x..x..x...x..?..', 'x.x.......x..x..'],
    snare: ['....x..o.o..x..o', '.?..x..o.o.ox..?'],
    hat: ['xoxoxoxoxoxoxoxo', 'x.x.x.x.x.x.x.x.'],
    bass: ['x..x..xx..x.x..?'],
    chord: ['..x..x....x..x.?', '....x..x....x...'],
  },
  ballad: {
    tempi: [60, 84],
    isLive: true,
    kick: ['x.....o.x.......', 'x......ox.x.....'],
    snare: ['....x.......x...'],
    hat: ['x.o.x.o.x.o.x.o.', 'xoooxoooxoooxooo'],
    bass: ['x.....x.x.......'],
    chord: ['x...o...x...o...', 'x.o.o.o.x.o.o.o.'],
  },
  shuffle: {
    tempi: [80, 150],
    isLive: true,
    swing: 0.33,
    swung: 2,
    kick: ['x.......x.......', 'x.....x.x.......'],
    snare: ['....x.......x...'],
    hat: ['x.o.x.o.x.o.x.o.', 'x...x.o.x...x.o.'],
    bass: ['x...x...x...x...'],
    chord: ['x.....x.........', '..x...x...x...x.'],
  },
};

const TAU = 2 * Math.PI;

function voicesOf(random) {
  const [thump, body, ring] = [45 + 25 * random(), 160 + 80 * random(), 0.015 + 0.04 * random()];
  const tone = (hertz, decay) => (time) =>
    Math.min(1, 300 * time) *
    Math.exp(-time / decay) *
    (Math.sin(TAU * hertz * time) +
      0.4 * Math.sin(2 * TAU * hertz * time) +
      0.2 * Math.sin(3 * TAU * hertz * time));
  let last = 0;
  const hiss = () => -last + (last = random() - 0.5);
  return {
    kick: () => (time) =>
      Math.exp(-time / 0.09) * Math.sin(TAU * (thump * time + 2.5 * (1 - Math.exp(-time / 0.02)))) +
      0.2 * Math.exp(-time / 0.004) * (random() - 0.5),
    snare: () => (time) =>
      Math.exp(-time / 0.06) * (0.4 * Math.sin(TAU * body * time) + 1.1 * (random() - 0.5)),
    hat: () => (time) => 0.25 * Math.exp(-time / ring) * hiss(),
    bass: (root) => tone(55 * root, 0.15),
    chord(root) {
      const notes = [1, 1.1892, 1.4983].map((ratio) => tone(220 * root * ratio, 0.2));
      return (time) => 0.15 * (notes[0](time) + notes[1](time) + notes[2](time));
    },
  };
}

/** A synthesized band that plays a style, with its parts, sounds and mix drawn from the seed. It starts on a beat. */
export function groove(style, bpm, seconds, seed) {
  const random = seededRandom(seed);
  const { swing = 0, swung = 1, isLive = false, ...parts } = STYLES[style];
  const [samples, step, lilt] = [
    new Float32Array(Math.round(seconds * GROOVE_RATE)),
    15 / bpm,
    swung > 1 ? swing : swing * random(),
  ];
  for (const [part, voice] of Object.entries(voicesOf(random))) {
    const pattern = parts[part][Math.floor(random() * parts[part].length)];
    const level = ['bass', 'chord'].includes(part) && random() < 0.25 ? 0 : 0.1 + 0.2 * random();
    const sounds = [1, 0.7937, 1.1892, 0.8909].map((root) => {
      const sound = voice(root);
      return Float32Array.from(
        { length: GROOVE_RATE * 0.6 },
        (_, frame) => sound(frame / GROOVE_RATE) * Math.min(1, (0.6 - frame / GROOVE_RATE) * 10),
      );
    });
    for (let index = 0; index * step < seconds; index++) {
      const strength = { x: 1, o: 0.45, '?': random() < 0.4 ? 0.5 : 0, '.': 0 }[
        pattern[index % pattern.length]
      ];
      if (strength === 0) continue;
      const late =
        (index % (2 * swung) === swung ? swung * lilt * step : 0) + (isLive ? 0.016 * (random() - 0.5) : 0);
      const [start, gain] = [
        Math.max(0, Math.round((index * step + late) * GROOVE_RATE)),
        level * strength * (isLive ? 0.75 + 0.4 * random() : 1),
      ];
      const sound = sounds[(index >> 4) % 4];
      for (let frame = 0; frame < Math.min(sound.length, samples.length - start); frame++)
        samples[start + frame] += gain * sound[frame];
    }
  }
  return samples;
}

/** So many of each style, spread over its tempi. */
export function* grooves(count, firstSeed, seconds = 20) {
  for (const [
    style,
    {
      tempi: [slowest, fastest],
    },
  ] of Object.entries(STYLES))
    for (let index = 0; index < count; index++) {
      const bpm = Number((slowest + ((fastest - slowest) * (index + 0.5)) / count).toFixed(1));
      yield { style, bpm, samples: groove(style, bpm, seconds, 7919 * firstSeed++) };
    }
}
