import { faderToGain } from '#engine/dsp/decibels.ts';
import { CONCERT_PITCH } from '#engine/dsp/pitch.ts';
import type { PlainValue } from '#engine/units/declaration.ts';
import { amFmMatrix } from '#engine/units/generators/am-fm-matrix.ts';
import { type ActiveRow, activeRows, MAX_INDEX } from '#engine/units/generators/matrix-layout.ts';
import { resolveValues } from '#engine/units/values.ts';
import { buildGraph, type GraphBuilder, type Outlet } from './builder.ts';
import type { Graph } from './document.ts';

/** The AM/FM matrix as an instrument of its own. */
export interface Matrix {
  /** Of `amFmMatrix`. Those that are absent have their defaults. */
  readonly values: Readonly<Record<string, PlainValue>>;
  /** It then sounds only while keys are down, and A4 gives the frequencies as they are set. */
  readonly followsKeyboard: boolean;
}

/** An organ's envelope, just slow enough not to click. */
const KEYING = { attack: 5, decay: 0, sustain: 1, release: 60, curve: 'linear' };

function finish(graph: GraphBuilder, sound: Outlet[], note: Outlet | null, level: number): void {
  const keying =
    note && graph.add('envelope', { ...KEYING, gate: note.at('gate'), amount: note.at('velocity') });
  const keyed =
    keying && sound.length > 0 ? [graph.add('multiply', { a: sound, b: keying }, 'Amplifier')] : sound;
  graph.add('output', { ...(keyed.length > 0 && { in: keyed }), channels: 'mono', level });
}

/** The matrix unit keeps its id whether or not it follows the keyboard. */
export function matrixGraph({ values, followsKeyboard }: Matrix): Graph {
  return buildGraph((graph) => {
    const matrix = graph.add(amFmMatrix.id, values);
    const note = followsKeyboard ? graph.add('note') : null;
    if (note) graph.connect(note.at('pitch'), matrix, 'pitch');
    finish(graph, [matrix], note, 0);
  });
}

/** The same sound from ordinary units. */
export function matrixAsDiagram(matrix: Matrix): Graph {
  const values = resolveValues(amFmMatrix.parameters, matrix.values);
  const numberAt = (key: string): number => values[key] as number;

  return buildGraph((graph) => {
    const note = matrix.followsKeyboard ? graph.add('note') : null;
    const tracking = (hertz: number, name: string): number | Outlet =>
      note
        ? graph.add('multiply', { a: note.at('pitch'), b: hertz / CONCERT_PITCH }, name)
        : (hertz * numberAt('pitch')) / CONCERT_PITCH;

    let above: { use: ActiveRow['use']; outlets: Outlet[] } = { use: 'heard', outlets: [] };
    for (const { cells, use } of activeRows(values)) {
      if (above.use === 'am' && values.carrier)
        above.outlets.push(graph.add('constant', { value: 1 }, 'Carrier'));
      const outlets = cells.map((cell) => {
        const name = `${cell[0]}.${cell[1]}`;
        const [hertz, level] = [numberAt(`frequency${cell}`), faderToGain(numberAt(`level${cell}`))];
        const index = use === 'heard' ? 1 : Math.min(numberAt(`index${cell}`), MAX_INDEX[use]);
        let amplitude = use === 'fm' ? tracking(index * hertz, `Deviation ${name}`) : level * index;
        let frequency = tracking(hertz, `Pitch ${name}`);
        if (above.use === 'am')
          amplitude = graph.add('multiply', { a: above.outlets, b: amplitude }, `AM ${name}`);
        if (above.use === 'fm')
          frequency = graph.add('add', { a: above.outlets, b: frequency }, `FM ${name}`);
        return graph.add('sine', { amplitude, frequency }, `Oscillator ${name}`);
      });
      above = { use, outlets };
    }
    finish(graph, above.outlets, note, numberAt('level'));
  });
}
