import type { Hertz } from '#engine/quantities.ts';
import type { Random } from './random.ts';

export type NoiseColour = 'white' | 'pink' | 'brown';

/** The spectrum is flat below this, or most of the power would be inaudible. */
const CORNER: Hertz = 10;
const PINK_POLE_SPACING = 3;
const UNIFORM_POWER = 1 / 3;

interface Section {
  pole: number;
  zero: number;
  state: number;
}

/** A pole turns the slope down by 6 dB an octave and a zero turns it back, so in alternation they give 3. */
function sectionsFor(colour: NoiseColour, sampleRate: Hertz): Section[] {
  const rootAt = (hertz: Hertz): number => Math.exp((-2 * Math.PI * hertz) / sampleRate);
  if (colour === 'white') return [];
  if (colour === 'brown') return [{ pole: rootAt(CORNER), zero: 0, state: 0 }];
  const sections: Section[] = [];
  for (let hertz = CORNER; hertz < sampleRate; hertz *= PINK_POLE_SPACING) {
    sections.push({ pole: rootAt(hertz), zero: rootAt(hertz * Math.sqrt(PINK_POLE_SPACING)), state: 0 });
  }
  return sections;
}

function filter(sections: Section[], input: number): number {
  let sample = input;
  for (const section of sections) {
    const output = sample + section.state;
    section.state = section.pole * output - section.zero * sample;
    sample = output;
  }
  return sample;
}

/** Noise with an RMS of 1, whose spectrum falls by 0, 3 or 6 dB an octave at any sample rate. */
export class ColouredNoise {
  readonly #random: Random;
  readonly #sections: Section[];
  readonly #gain: number;

  constructor(colour: NoiseColour, sampleRate: Hertz, random: Random) {
    this.#random = random;
    this.#sections = sectionsFor(colour, sampleRate);
    let impulseEnergy = 0;
    for (let frame = 0; frame < sampleRate / CORNER; frame++) {
      impulseEnergy += filter(this.#sections, frame === 0 ? 1 : 0) ** 2;
    }
    this.#gain = 1 / Math.sqrt(UNIFORM_POWER * impulseEnergy);
    this.clear();
  }

  next(): number {
    return this.#gain * filter(this.#sections, this.#random.next());
  }

  clear(): void {
    for (const section of this.#sections) section.state = 0;
  }
}
