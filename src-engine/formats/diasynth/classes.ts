import type { PlainValue } from '#engine/units/declaration.ts';

/** What a DiaSynth class becomes. */
export interface DiaClass {
  type: string;
  /** Our input for each of its ports. */
  ports: string[];
  /** DiaSynth's own defaults, in our units of measure. */
  values: Record<string, PlainValue>;
  /** The parameter that its table goes into. */
  table?: string;
}

const TONE = { amplitude: 0.2, frequency: 500 };
const DIVISION = { margin: 5 };
const ENVELOPE = {
  mode: 'timed',
  attack: 1000,
  peak: 1,
  decay: 500,
  hold: 1000,
  sustain: 0.8,
  release: 1000,
};
const ENVELOPE_PORTS = ['attack', 'peak', 'decay', 'hold', 'sustain', 'release'];

function oscillators(type: string, table?: string): Record<string, DiaClass> {
  return {
    [`${type}Generator`]: { type, ports: ['amplitude', 'frequency', 'phase'], values: TONE, table },
    [`${type}GeneratorNoPhase`]: { type, ports: ['amplitude', 'frequency'], values: TONE, table },
  };
}

function unary(type: string, values: DiaClass['values'] = {}): DiaClass {
  return { type, ports: ['in'], values };
}

function binary(type: string, values: DiaClass['values']): DiaClass {
  return { type, ports: ['a', 'b'], values };
}

const CLASSES: Record<string, DiaClass> = {
  ConstantGenerator: { type: 'constant', ports: [], values: {} },
  ...oscillators('sine'),
  ...oscillators('square'),
  ...oscillators('triangle'),
  ...oscillators('sawtooth'),
  ...oscillators('wavetable', 'wave'),
  WhiteNoiseGenerator: {
    type: 'noise',
    ports: ['amplitude', 'rate'],
    values: { amplitude: 0.2, rate: 8000 },
  },
  WhiteNoiseGeneratorNoFreq: { type: 'noise', ports: ['amplitude'], values: { amplitude: 0.2 } },
  LinearEnvelope: { type: 'envelope', ports: ENVELOPE_PORTS, values: { ...ENVELOPE, curve: 'linear' } },
  ExponentialEnvelope: {
    type: 'envelope',
    ports: ENVELOPE_PORTS,
    values: { ...ENVELOPE, curve: 'exponential' },
  },
  BinaryPlus: binary('add', { a: 0, b: 0 }),
  BinaryMinus: binary('subtract', { a: 0, b: 0 }),
  BinaryMultiplication: binary('multiply', { a: 1, b: 1 }),
  BinaryDivision: binary('divide', { a: 0, b: 1, ...DIVISION }),
  UnaryMinus: unary('negate'),
  Reciprocal: unary('reciprocal', DIVISION),
  HalfWaveRectifier: unary('rectify', { mode: 'half' }),
  FullWaveRectifier: unary('rectify', { mode: 'full' }),
  NormalizeOperation: unary('normalizer'),
  WaveShaper: { ...unary('waveshaper', { formula: 'x' }), table: 'curve' },
  OutputUnit: unary('output', { normalize: 'over' }),
};

const BY_LOWER_CASE = new Map(Object.entries(CLASSES).map(([name, known]) => [name.toLowerCase(), known]));

export function findDiaClass(name: string): DiaClass | undefined {
  return BY_LOWER_CASE.get(name.toLowerCase());
}
