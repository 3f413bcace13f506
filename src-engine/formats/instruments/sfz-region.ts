import { decibelsToGain, gainToDecibels } from '#engine/dsp/decibels.ts';
import { keyOfName, MIDDLE_C } from '#engine/dsp/pitch.ts';
import type { ZoneValues } from '#engine/units/sampler/zone.ts';
import { numberIn } from '../decimal.ts';
import type { SampleFacts } from './instrument-plan.ts';

const OPCODES = new Set(
  `sample default_path note_offset octave_offset lokey hikey pitch_keycenter lovel hivel lorand hirand seq_length
  seq_position trigger group off_by sw_last sw_default sw_lokey sw_hikey tune transpose pitch_keytrack bend_up
  bend_down offset end loop_mode loop_start loop_end loop_crossfade ampeg_attack ampeg_hold ampeg_decay ampeg_sustain
  ampeg_release fil_type cutoff resonance fil_veltrack fileg_depth fileg_decay volume group_volume master_volume
  global_volume amplitude pan amp_veltrack`.split(/\s+/),
);
/** Each sets the opcodes that it stands for, so that it overrules them and they overrule it. */
const SYNONYMS = new Map([
  ['key', ['lokey', 'hikey', 'pitch_keycenter']],
  ['offby', ['off_by']],
  ['pitch', ['tune']],
  ['bendup', ['bend_up']],
  ['benddown', ['bend_down']],
  ['loopmode', ['loop_mode']],
  ['loopstart', ['loop_start']],
  ['loopend', ['loop_end']],
  ['filtype', ['fil_type']],
  ['gain', ['volume']],
]);
/** These are for the eye alone, so nothing is lost with them. */
const LABEL = /^(label_(cc|key)\d{1,3}|(sw|region|group|master|global)_label)$/;
const CONDITION = /^(lo|hi|set_)cc(\d{1,3})$/;
const LOOPS = new Map<string, ZoneValues['loop']>([
  ['no_loop', 'off'],
  ['one_shot', 'off'],
  ['loop_continuous', 'always'],
  ['loop_sustain', 'sustain'],
]);
const FILTERS = new Map<string, ZoneValues['filter']>([
  ['lpf', 'lowpass'],
  ['hpf', 'highpass'],
  ['bpf', 'bandpass'],
]);

/** What an opcode sets, in the usual spelling. Undefined for one that is not supported. */
export function opcodesSetBy(written: string): string[] | undefined {
  if (LABEL.test(written)) return [];
  return OPCODES.has(written) || CONDITION.test(written) ? [written] : SYNONYMS.get(written);
}

/** The opcodes of a region, with those that it inherits. */
export class SfzRegion {
  readonly path: string;
  readonly #opcodes: ReadonlyMap<string, string>;
  readonly #unreadable: Set<string>;
  readonly #values: Partial<ZoneValues>;

  /** `unreadable` gathers the opcodes whose values make no sense. */
  constructor(opcodes: ReadonlyMap<string, string>, unreadable: Set<string>) {
    [this.#opcodes, this.#unreadable] = [opcodes, unreadable];
    const sample = opcodes.get('sample');
    this.path = sample ? (opcodes.get('default_path') ?? '') + sample : '';
    this.#values = { ...this.#mapping(), ...this.#playing(), ...this.#shaping() };
  }

  get keySwitch(): number | undefined {
    return this.#key('sw_default') ?? this.#key('sw_last');
  }

  /** In semitones. */
  get bendRange(): number | undefined {
    return this.#scaled('bend_up', 1 / 100);
  }

  /** Before any key switch is pressed or any controller is moved. */
  playsAtFirst(keySwitch: number | undefined): boolean {
    const isWithinControllers = [...this.#opcodes.keys()].every((opcode) => {
      const [, side, controller] = CONDITION.exec(opcode) ?? [];
      const excess =
        (this.#number(`set_cc${controller}`) ?? 0) - (side ? (this.#number(opcode) ?? NaN) : NaN);
      return !((side === 'lo' && excess < 0) || (side === 'hi' && excess > 0));
    });
    const hasKeys = (this.#values.highKey ?? 0) >= 0 && this.#number('end') !== -1;
    return (
      this.path !== '' &&
      hasKeys &&
      isWithinControllers &&
      this.#word('trigger') !== 'legato' &&
      (this.#key('sw_last') ?? keySwitch) === keySwitch
    );
  }

  valuesFor({ info }: SampleFacts): Partial<ZoneValues> {
    const values = this.#values;
    const ownKey = this.#word('pitch_keycenter') === 'sample' ? (info?.key ?? MIDDLE_C) : undefined;
    return {
      ...values,
      ...(ownKey !== undefined && {
        root: Math.round(ownKey),
        tune: values.tune! + Math.round(ownKey) - ownKey,
      }),
      loop: values.loop ?? (info?.loop && values.trigger === 'attack' ? 'always' : 'off'),
      loopStart: values.loopStart ?? info?.loop?.start,
      loopEnd: values.loopEnd ?? info?.loop?.end,
    };
  }

  #mapping(): Partial<ZoneValues> {
    return {
      lowKey: this.#key('lokey'),
      highKey: this.#key('hikey'),
      root: this.#word('pitch_keycenter') === 'sample' ? undefined : this.#key('pitch_keycenter'),
      lowVelocity: this.#number('lovel'),
      highVelocity: this.#number('hivel'),
      lowChance: this.#number('lorand'),
      highChance: this.#number('hirand'),
      turns: this.#number('seq_length'),
      turn: this.#number('seq_position'),
      trigger: this.#word('trigger')?.startsWith('release') ? 'release' : 'attack',
      group: this.#number('group'),
      cutBy: this.#number('off_by'),
    };
  }

  #playing(): Partial<ZoneValues> {
    // SFZ names the last frame that is played, and a zone the first that is not.
    const after = (last: number | undefined): number | undefined =>
      last === undefined ? undefined : last + 1;
    return {
      tune: (this.#number('transpose') ?? 0) + (this.#number('tune') ?? 0) / 100,
      tracking: this.#scaled('pitch_keytrack', 1 / 100),
      start: this.#number('offset'),
      end: after(this.#number('end')),
      oneShot: this.#word('loop_mode') === 'one_shot',
      loop: this.#read('loop_mode', (mode) => LOOPS.get(mode)),
      loopStart: this.#number('loop_start'),
      loopEnd: after(this.#number('loop_end')),
      crossfade: this.#scaled('loop_crossfade', 1000),
    };
  }

  #shaping(): Partial<ZoneValues> {
    const cutoff = this.#number('cutoff');
    const filter = this.#opcodes.has('fil_type')
      ? this.#read('fil_type', (type) => FILTERS.get(type.slice(0, 3)))
      : 'lowpass';
    const volumes = ['volume', 'group_volume', 'master_volume', 'global_volume'];
    const amplitude = gainToDecibels(Math.max(1e-6, this.#scaled('amplitude', 1 / 100) ?? 1));
    return {
      attack: this.#scaled('ampeg_attack', 1000),
      hold: this.#scaled('ampeg_hold', 1000),
      decay: this.#scaled('ampeg_decay', 1000),
      sustain: this.#scaled('ampeg_sustain', 1 / 100),
      release: this.#scaled('ampeg_release', 1000) ?? 0,
      filter: cutoff === undefined ? undefined : filter,
      cutoff,
      q: cutoff === undefined ? undefined : Math.SQRT1_2 * decibelsToGain(this.#number('resonance') ?? 0),
      cutoffByVelocity: this.#scaled('fil_veltrack', 1 / 100),
      sweep: this.#scaled('fileg_depth', 1 / 100),
      sweepTime: this.#scaled('fileg_decay', 1000),
      gain: volumes.reduce((sum, opcode) => sum + (this.#number(opcode) ?? 0), amplitude),
      pan: this.#scaled('pan', 1 / 100),
      touch: this.#scaled('amp_veltrack', 1 / 100),
    };
  }

  #word(opcode: string): string | undefined {
    return this.#opcodes.get(opcode)?.toLowerCase();
  }

  #read<Value>(opcode: string, valueIn: (word: string) => Value | undefined): Value | undefined {
    const word = this.#word(opcode);
    const value = word === undefined ? undefined : valueIn(word);
    if (word !== undefined && value === undefined) this.#unreadable.add(`${opcode}=${word.slice(0, 30)}`);
    return value;
  }

  #number(opcode: string): number | undefined {
    return this.#read(opcode, numberIn);
  }

  #scaled(opcode: string, factor: number): number | undefined {
    const number = this.#number(opcode);
    return number === undefined ? undefined : number * factor;
  }

  #key(opcode: string): number | undefined {
    const key = this.#read(opcode, (word) => keyOfName(word) ?? numberIn(word));
    const offset = (this.#number('note_offset') ?? 0) + 12 * (this.#number('octave_offset') ?? 0);
    return key === undefined || key < 0 ? key : Math.round(key + offset);
  }
}
