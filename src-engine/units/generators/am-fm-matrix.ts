import { faderToGain } from '#engine/dsp/decibels.ts';
import { Phasor } from '#engine/dsp/phasor.ts';
import { CONCERT_PITCH } from '#engine/dsp/pitch.ts';
import type { ChoiceParameter, Parameter, SwitchParameter } from '../declaration.ts';
import { rateParameter, shareParameter } from '../graph-parameters.ts';
import { fader, type NumberParameter } from '../parameter.ts';
import { around } from '../range.ts';
import { defineUnit, MONO_OUT } from '../unit.ts';
import { activeRows, FREQUENCY_RANGES, MATRIX_CELLS, type MatrixCell, MAX_INDEX } from './matrix-layout.ts';

/** At first, 1000 Hz in the bottom row is modulated by 200 Hz from the top row. */
const FIRST_ON: MatrixCell[] = ['11', '31'];
const FIRST_HERTZ = { 11: 200, 12: 30, 13: 70, 21: 110, 22: 330, 23: 550, 31: 1000, 32: 660, 33: 440 };

function forEachCell<Prefix extends string, Declared extends Parameter>(
  prefix: Prefix,
  declare: (cell: MatrixCell, name: string) => Declared,
): Record<`${Prefix}${MatrixCell}`, Declared> {
  const entries = MATRIX_CELLS.map((cell) => {
    const condition = prefix !== 'on' && { shownIf: { key: `on${cell}`, is: true } };
    return [prefix + cell, { ...declare(cell, `${cell[0]}.${cell[1]}`), ...condition }];
  });
  return Object.fromEntries(entries) as Record<`${Prefix}${MatrixCell}`, Declared>;
}

function modeOfRow(row: number): ChoiceParameter<'am' | 'fm'> {
  const help = `What row ${row} modulates in the next active row.`;
  return { kind: 'choice', label: `Row ${row}`, help, choices: { am: 'AM', fm: 'FM' }, default: 'fm' };
}

const PARAMETERS = {
  mode1: modeOfRow(1),
  mode2: modeOfRow(2),
  carrier: {
    kind: 'switch',
    label: 'Keep carrier',
    help: 'AM multiplies by 1 plus the modulator, so that the carrier is heard between its sidebands.',
    default: false,
  },
  ...forEachCell('on', (cell, name): SwitchParameter => {
    const help = 'Switches the oscillator on.';
    return { kind: 'switch', label: `Oscillator ${name}`, help, default: FIRST_ON.includes(cell) };
  }),
  ...forEachCell('range', (_, name): ChoiceParameter => {
    const help = 'The top of the frequency knob and of the pad.';
    return { kind: 'choice', label: `Range ${name}`, help, choices: FREQUENCY_RANGES, default: '2000' };
  }),
  ...forEachCell('level', (_, name) =>
    fader(`Level ${name}`, 'Its amplitude, where it is heard or modulates by AM.', 0),
  ),
  ...forEachCell('frequency', (cell, name) =>
    rateParameter(`Frequency ${name}`, 'Its frequency at a pitch of 440 Hz.', 10_000, FIRST_HERTZ[cell]),
  ),
  ...forEachCell('index', (_, name): NumberParameter => {
    const help = 'For AM, its depth, up to 1. For FM, its peak deviation over its frequency.';
    return { ...shareParameter(`Index ${name}`, help, 0.5), max: MAX_INDEX.fm, scale: 'wide' };
  }),
  pitch: rateParameter('Pitch', 'Every frequency is multiplied by this over 440 Hz.', 20_000, CONCERT_PITCH),
  level: { ...fader('Master', 'The level of the sum that is heard.', 12), default: -12 },
} as const;

export const amFmMatrix = defineUnit({
  id: 'am-fm-matrix',
  label: 'AM/FM matrix',
  help: 'Nine sines in three rows. Each active row modulates the next, and the last is heard.',
  family: 'Generator',
  inputs: {},
  outputs: MONO_OUT,
  parameters: PARAMETERS,
  pins: ['pitch', 'level'],
  range(ranges, values) {
    let bound = 0;
    let depth = 1;
    for (const { cells, use } of activeRows(values)) {
      const index = (cell: MatrixCell): number =>
        use === 'am' ? Math.min(MAX_INDEX.am, ranges[`index${cell}`][1]) : 1;
      bound =
        depth * cells.reduce((sum, cell) => sum + faderToGain(ranges[`level${cell}`][1]) * index(cell), 0);
      depth = use === 'am' ? bound + Number(values.carrier) : 1;
    }
    return around(bound * faderToGain(ranges.level[1]));
  },
  create({ sampleRate, settings, remember, scratch }) {
    const phasors = new Map(MATRIX_CELLS.map((cell) => [cell, remember(new Phasor(sampleRate))]));
    const rows = activeRows(settings).map(({ cells, use }) => ({
      use,
      oscillators: cells.map((cell) => ({
        phasor: phasors.get(cell)!,
        keys: { level: `level${cell}`, frequency: `frequency${cell}`, index: `index${cell}` } as const,
      })),
    }));
    const [ratio, depth, deviation, hertz, wave, gain] = Array.from({ length: 6 }, scratch);

    return {
      process(ports, frames) {
        const sum = ports.out;
        ratio.setScaled(ports.pitch, 1 / CONCERT_PITCH, 0, frames);
        depth.hold(1);
        deviation.hold(0);
        sum.hold(0);
        for (const { use, oscillators } of rows) {
          sum.hold(0);
          for (const { phasor, keys } of oscillators) {
            hertz.setProduct(ports[keys.frequency], ratio, frames);
            gain.setSum(hertz, deviation, frames);
            phasor.advance(gain, wave, frames);
            wave.setSine(wave, frames);

            if (use === 'fm') gain.setCopy(hertz, frames);
            else gain.setMapped(ports[keys.level], faderToGain, frames);
            wave.setProduct(wave, gain, frames);
            if (use !== 'heard') {
              gain.setClamped(ports[keys.index], 0, MAX_INDEX[use], frames);
              wave.setProduct(wave, gain, frames);
            }
            sum.setSum(sum, wave, frames);
          }
          sum.setProduct(sum, depth, frames);
          deviation.setScaled(sum, Number(use === 'fm'), 0, frames);
          if (use === 'am') depth.setScaled(sum, 1, Number(settings.carrier), frames);
          else depth.hold(1);
        }
        gain.setMapped(ports.level, faderToGain, frames);
        sum.setProduct(sum, gain, frames);
      },
    };
  },
});
