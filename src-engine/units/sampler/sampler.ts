import { faderToGain } from '#engine/dsp/decibels.ts';
import { periodSpacing, PeriodTracker } from '#engine/dsp/shifting/period-tracker.ts';
import { RingTape } from '#engine/dsp/shifting/tape.ts';
import type { Block, Hertz } from '#engine/quantities.ts';
import type { Zone } from '../declaration.ts';
import { countSetting, semitonesParameter } from '../graph-parameters.ts';
import { fader } from '../parameter.ts';
import { defineUnit, STEREO_OUT } from '../unit.ts';
import { TINE_PIANO } from './made-instruments.ts';
import { type Cut, cutOf } from './sample-tape.ts';
import type { VoiceSettings } from './sampler-voice.ts';
import { MAX_SAMPLER_VOICES, VoicePool } from './voice-pool.ts';
import { ZoneChooser } from './zone-chooser.ts';
import { describeSample, DRUM_PROGRAMS, valuesOfZone, ZONE_PARAMETERS } from './zone.ts';

const PERIODS = 'periods';

/** PICOLA could not find them in time for many voices at once. */
function periodsOf(channels: Block, sampleRate: Hertz): Float32Array {
  const [tracker, tape, spacing] = [
    new PeriodTracker(sampleRate),
    new RingTape(channels.length, channels[0].length),
    periodSpacing(sampleRate),
  ];
  tape.append(channels, channels[0].length);
  return Float32Array.from({ length: Math.ceil(tape.end / spacing) }, (_, index) =>
    tracker.periodAt(tape, index * spacing),
  );
}

export const sampler = defineUnit({
  id: 'sampler',
  label: 'Sampler',
  help: 'Plays recorded notes from the keyboard. It has voices of its own, and needs no Note unit.',
  family: 'Generator',
  role: 'player',
  inputs: {},
  outputs: STEREO_OUT,
  parameters: {
    instrument: {
      kind: 'instrument',
      label: 'Instrument',
      help: 'Its zones and their samples.',
      zone: ZONE_PARAMETERS,
      formsOf: ({ transposition }: Zone) => (transposition === 'picola' ? [PERIODS] : []),
      default: TINE_PIANO,
      isLive: true,
    },
    program: {
      ...countSetting(
        'Program',
        'Of an instrument that has several, the one that plays until a program change comes.',
        { min: 0, max: DRUM_PROGRAMS + 127, default: 0 },
      ),
      isTyped: true,
      isLive: true,
    },
    voices: {
      ...countSetting('Voices', 'The most zones that sound at once.', {
        min: 1,
        max: MAX_SAMPLER_VOICES,
        default: MAX_SAMPLER_VOICES,
      }),
      isLive: true,
    },
    bend: {
      ...semitonesParameter(
        'Bend range',
        'How far the pitch wheel reaches, unless the keyboard says otherwise.',
        [0, 24],
        2,
      ),
      isSetting: true,
      isLive: true,
    },
    vibrato: {
      ...semitonesParameter(
        'Vibrato',
        'Its depth at the top of the modulation wheel, or under full pressure.',
        [0, 2],
        0.5,
      ),
      isSetting: true,
      isLive: true,
    },
    tune: semitonesParameter('Tune', 'Of all zones.', [-48, 48], 0),
    level: fader('Level', 'Of all zones.', 12),
  },
  pins: ['level', 'tune'],
  prepare: (channels, sampleRate, _ownRate, form) =>
    form === PERIODS ? [periodsOf(channels, sampleRate)] : channels,
  create({
    kernelArray,
    halfOfVoices,
    sampleRate,
    settings: first,
    controls,
    sampleOf,
    seed,
    keep,
    scratch,
  }) {
    const shared: VoiceSettings = { sampleRate, channels: controls.channels, bendRange: 0, vibrato: 0 };
    const [pool, chooser, gain] = [
      keep(new VoicePool(shared, kernelArray)),
      keep(new ZoneChooser(seed)),
      scratch(),
    ];
    const cuts = new WeakMap<Zone, Cut>();
    const velocities = new Float64Array(controls.channels.length * 128);
    let settings = first;

    function update(next: typeof first): void {
      if (next.instrument !== settings.instrument || next === first) {
        chooser.load(next.instrument);
        pool.followEdits(settings.instrument.zones, next.instrument.zones);
      }
      [settings, pool.limit, shared.bendRange, shared.vibrato] = [
        next,
        Math.round(next.voices),
        next.bend,
        next.vibrato,
      ];
    }
    update(first);
    pool.half = halfOfVoices;

    function cutFor(zone: Zone): Cut | undefined {
      const values = valuesOfZone(zone);
      const channels = cuts.has(zone) ? null : sampleOf(values.sample);
      if (channels)
        cuts.set(
          zone,
          cutOf(
            values,
            channels,
            describeSample(values.sample).sampleRate,
            values.transposition === 'picola' ? (sampleOf(values.sample, PERIODS)?.[0] ?? null) : null,
          ),
        );
      return cuts.get(zone);
    }

    function strike(key: number, velocity: number, channel: number, trigger: 'attack' | 'release'): void {
      const zones = chooser.zonesFor(
        key,
        Math.round(127 * velocity),
        trigger,
        channel,
        controls.channels[channel].program,
        settings.program,
      );
      const groups = zones.map((zone) => valuesOfZone(zone).group).filter((group) => group > 0);
      for (const voice of pool.voices)
        if (voice.isActive && voice.strike.channel === channel && groups.includes(voice.strike.zone.cutBy))
          pool.cut(voice);
      for (const zone of zones) {
        const cut = cutFor(zone);
        if (cut) pool.start({ stored: zone, zone: valuesOfZone(zone), cut, key, velocity, channel });
      }
    }

    return {
      update,
      takeReadings: () => [pool.activeCount],
      keys: {
        noteOn(key, velocity, channel) {
          velocities[128 * channel + key] = velocity;
          strike(key, velocity, channel, 'attack');
        },
        noteOff(key, channel) {
          const ending = pool.voices.filter(
            ({ isActive, isHeld, strike: struck }) =>
              isActive && isHeld && struck.key === key && struck.channel === channel,
          );
          const sections = ending.flatMap((voice) => {
            const { zone, cut } = voice.strike;
            const hasSection = !zone.oneShot && zone.releaseStart > 0 && zone.releaseStart < cut.end;
            if (zone.oneShot) voice.isHeld = false;
            else voice.release(hasSection ? 0 : undefined);
            return hasSection ? [{ ...voice.strike, releaseLevel: voice.level }] : [];
          });
          for (const section of sections) pool.start(section);
          strike(key, velocities[128 * channel + key], channel, 'release');
        },
        silence(channel) {
          for (const voice of pool.voices)
            if (voice.isActive && voice.strike.channel === channel) pool.cut(voice);
        },
      },
      process({ tune, level, out }, frames) {
        pool.render(out, frames, tune);
        gain.setMapped(level, faderToGain, frames);
        for (const side of out) side.setProduct(side, gain, frames);
      },
    };
  },
});
