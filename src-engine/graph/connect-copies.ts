import type { Signal, StereoSignal } from '#engine/dsp/signal.ts';
import type { Range } from '#engine/units/range.ts';
import { Inlet, type Term } from './inlet.ts';
import { addTo } from './order.ts';
import { inputKeysOf, isKnob } from './ports.ts';
import type { RunningUnit } from './running-unit.ts';
import type { UnitCopy } from './unit-copy.ts';
import type { Wire } from './wiring.ts';

/** Units run one at a time, so they can all use the same signals for their sums. */
export interface SharedSignals {
  silence: Signal;
  sumAt(index: number): Signal;
}

/** A `channel` of null takes the mean of a stereo cable. */
function termsOf(target: RunningUnit, copy: UnitCopy, wire: Wire, channel: number | null): Term[] {
  const { source, output, input, fade } = wire;
  if (!source) return [{ signal: target.knobs.get(input)!.signal, gain: 1, fade, voice: null }];

  const sumsVoices = source.planned.isVoiced && !copy.voice;
  const voices = sumsVoices
    ? source.copies.filter(({ side }) => side === 0).map(({ voice }) => voice)
    : [copy.voice];
  return voices.flatMap((voice) => {
    const signals = source.signalsOf(output, voice);
    const taken = channel === null ? signals : [signals[channel % signals.length]];
    return taken.map((signal) => ({
      signal,
      gain: 1 / taken.length,
      fade,
      voice: sumsVoices ? voice : null,
    }));
  });
}

function limitsOf({ planned: { unit } }: RunningUnit, input: string, wires: Wire[]): Range | null {
  const parameter = Object.hasOwn(unit.parameters, input) ? unit.parameters[input] : undefined;
  if (!parameter || !isKnob(parameter) || parameter.isUnbounded) return null;
  return wires.some(({ source }) => source) ? [parameter.min, parameter.max] : null;
}

/** Hands each copy of a unit its inputs. A lone cable is handed over as it is, with no copying. */
export function connectCopies(target: RunningUnit, wires: Iterable<Wire>, shared: SharedSignals): void {
  const { unit, sides } = target.planned;
  const keys = inputKeysOf(unit);
  const byInput = new Map<string, Wire[]>();
  for (const wire of wires) addTo(byInput, wire.input, wire);

  for (const copy of target.copies) {
    const inlets: Inlet[] = [];
    const signalAt = (input: string, channel: number | null): Signal => {
      const leading = byInput.get(input) ?? [];
      const terms = leading.flatMap((wire) => termsOf(target, copy, wire, channel));
      const limits = limitsOf(target, input, leading);
      if (terms.length === 0) return shared.silence;
      if (terms.length === 1 && !limits && !terms[0].fade && !terms[0].voice) return terms[0].signal;
      const sum = shared.sumAt(inlets.length);
      inlets.push(new Inlet(sum, terms, limits));
      return sum;
    };
    const inputs = keys.map((key): [string, Signal | StereoSignal] => [
      key,
      unit.inputs[key]?.isStereo
        ? [signalAt(key, 0), signalAt(key, 1)]
        : signalAt(key, sides === 2 ? copy.side : null),
    ]);
    copy.connect(inputs, inlets);
  }
}
