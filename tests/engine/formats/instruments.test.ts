import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '#engine/errors.ts';
import { planSfz } from '#engine/formats/instruments/sfz.ts';
import { planSoundFont } from '#engine/formats/instruments/soundfont.ts';
import { planZoneXml } from '#engine/formats/instruments/zone-xml.ts';
import { ZONE_PARAMETERS, zoneOf } from '#engine/units/sampler/zone.ts';
import { resolveValues } from '#engine/units/values.ts';
import { memorySource } from '../../support/byte-sources.ts';
import { soundFontBytes } from '../../support/instruments.ts';
import { checkProperty } from '../../support/property.ts';
import { difference, peak, sine } from '../../support/signals.ts';

const FACTS = { sampleRate: 44_100, frames: 1000 };
const zonesOf = (plan, facts = FACTS) =>
  plan.zones.map((zone) => ({ path: zone.sample, ...zoneOf(zone.valuesFor(facts)) }));
const sfz = (text, files = {}) => planSfz(text, (path) => files[path] ?? null);

/** Changes some of the bytes, and expects zones that a sampler takes, or else an error for the user. */
function expectToSurviveDamage(original: Uint8Array, plan) {
  checkProperty(
    fc.property(fc.array(fc.tuple(fc.nat(original.length - 1), fc.nat(255)), { maxLength: 6 }), (changes) => {
      const bytes = Buffer.from(original);
      for (const [at, byte] of changes) bytes[at] = byte;
      let zones;
      try {
        zones = zonesOf(plan(bytes));
      } catch (error) {
        return error instanceof InputError;
      }
      return zones.every(({ path: _path, ...zone }) => resolveValues(ZONE_PARAMETERS, zone));
    }),
    500,
  );
}

describe('SFZ', () => {
  const text = `/* A piano */ #define $V 64 // the split
    #define $VOLUME -3
    <control> default_path=Samples\\ octave_offset=1
    <global> ampeg_release=0,5 volume=$VOLUME
    <group> lovel=$V  seq_length=2 <region> sample=Grand C#3.wav key=c#3 tune=-25 transpose=1
    <REGION>Sample=b.wav lokey=50 hikey=Eb3 pitch_keycenter=52 seq_position=2 loop_mode=loop_sustain loop_start=10 loop_end=99
    <group> #include "more.sfz"`;
  const files = {
    'more.sfz':
      '<region> sample=c.wav trigger=release cutoff=500 fil_type=hpf_2p pan=-50 offset=5 end=9 amplitude=50',
  };

  test('regions inherit, with defines, includes, note names and spaces', () => {
    const shared = { release: 500, gain: -3 };
    expect(zonesOf(sfz(text, files))).toEqual([
      {
        ...shared,
        path: 'Samples\\Grand C#3.wav',
        lowVelocity: 64,
        turns: 2,
        lowKey: 61,
        highKey: 61,
        root: 61,
        tune: 0.75,
      },
      {
        ...shared,
        path: 'Samples\\b.wav',
        lowVelocity: 64,
        turns: 2,
        turn: 2,
        lowKey: 62,
        highKey: 63,
        root: 64,
        loop: 'sustain',
        loopStart: 10,
        loopEnd: 100,
      },
      {
        ...shared,
        path: 'Samples\\c.wav',
        trigger: 'release',
        filter: 'highpass',
        cutoff: 500,
        q: expect.closeTo(0.7071),
        pan: -0.5,
        start: 5,
        end: 10,
        gain: expect.closeTo(-9.02),
      },
    ]);
  });

  test('it reads the same in capitals, aligned, quoted, and with any line ending', () => {
    const typed =
      '<CONTROL>\rDEFAULT_PATH="A B/"\r\n<Region>\r\nSample   = "音 1.wav"\nKEY\t\t= BB3\nLoop_Mode=LOOP_SUSTAIN volume=−1,5';
    expect(zonesOf(sfz(typed))).toEqual([
      { path: 'A B/音 1.wav', lowKey: 58, highKey: 58, root: 58, loop: 'sustain', gain: -1.5, release: 0 },
    ]);
  });

  test('a region overrules its group, whichever spelling each has', () => {
    const plan =
      sfz(`<group> tune=10 volume=-1 loop_mode=no_loop loop_start=1 loop_end=2 off_by=1 fil_type=lpf_2p bend_up=100
      <region> sample=a pitch=20 gain=-2 loopmode=loop_sustain loopstart=5 loopend=9 offby=2 filtype=hpf_2p cutoff=90 bendup=1200`);
    expect([zonesOf(plan)[0], plan.values.bend]).toMatchObject([
      { tune: 0.2, gain: -2, loop: 'sustain', loopStart: 5, loopEnd: 10, cutBy: 2, filter: 'highpass' },
      12,
    ]);
  });

  test('a kind of loop or filter that the sampler lacks is named', () => {
    const plan = sfz('<region> sample=a loop_mode=forward cutoff=90 fil_type=brf_2p');
    expect([zonesOf(plan)[0].filter, plan.warnings]).toEqual([
      undefined,
      ['these values cannot be read, and have no effect: loop_mode=forward, fil_type=brf_2p'],
    ]);
  });

  test("a sample's own loop and key are used unless the region says otherwise", () => {
    const info = { key: 57.25, loop: { start: 4, end: 800 } };
    const [own, plain] = zonesOf(
      sfz('<region> sample=a pitch_keycenter=sample <region> sample=a loop_mode=one_shot'),
      { ...FACTS, info } as typeof FACTS,
    );
    expect(own).toMatchObject({ root: 57, tune: -0.25, loop: 'always', loopStart: 4, loopEnd: 800 });
    expect([plain.oneShot, plain.loop, plain.root]).toEqual([true, undefined, undefined]);
  });

  test('what is not supported is listed once, and only the first articulation plays', () => {
    const plan =
      sfz(`<effect> type=x <global> sw_default=c1 <region> sample=a sw_last=d1 eq1_gain=3 <region> sample=b sw_last=c1 eq2_gain=3 pan=left
      <region> sample=c locc64=64 <region> sample=d hicc64=63`);
    expect(plan.zones.map(({ sample }) => sample)).toEqual(['b', 'd']);
    expect(plan.warnings).toEqual([
      'these opcodes are not supported, and have no effect: <effect>, eqN_gain',
      'these values cannot be read, and have no effect: pan=left',
      '2 regions that need a key switch, a controller or legato are left out',
    ]);
  });

  test('text that would grow without end is refused', () => {
    expect(() => sfz('#include "a"', { a: '#include "a"' })).toThrow(
      'its includes are more than 16 deep, at a',
    );
    expect(() => sfz(`#define $a x\n${'#define $a $a$a\n'.repeat(60)}`)).toThrow(
      'it expands to more than 32 MB',
    );
    expect(() => sfz('<region> sample=a\n'.repeat(20_001))).toThrow('more than 20000 regions');
    expect(() => sfz('hello')).toThrow('it has no region with a sample');
  });

  test('survives damage', () =>
    expectToSurviveDamage(Buffer.from(text), (bytes) => sfz(bytes.toString(), files)));
});

describe('zone XML', () => {
  const text = `<?xml version="1.0"?><Zones><Note><Tone Number = "57"/><HorZoneRange Left="3" Right="4"/><VerZoneRange Down="10" Up="99"/>
    <SustainLoop Start="0,25" Stop="0.6"/><ReleasePos Start="0.8"/><File Name="C:\\a &amp; b.wav"/></Note>
    <note><tone number="1"/><horzonerange left="5"/><SustainLoop Start="1.1" Stop="1.1"/><ReleasePos Start="1.1"/><file name="c.wav"/></note></Zones>`;

  test('gives zones that keep their length, of which the first that matches plays', () => {
    expect(planZoneXml(text).layers).toBe(false);
    expect(zonesOf(planZoneXml(text))).toEqual([
      {
        path: 'C:\\a & b.wav',
        root: 57,
        lowKey: 54,
        highKey: 61,
        lowVelocity: 10,
        highVelocity: 99,
        transposition: 'picola',
        loop: 'always',
        loopStart: 250,
        loopEnd: 600,
        releaseStart: 800,
      },
      { path: 'c.wav', root: 1, highKey: 1, transposition: 'picola' },
    ]);
  });

  test.each([
    [text.replace('</note>', ''), 'line 3 is not valid XML'],
    [text.replace('"57"', '"A"'), 'note 1 has no number for the Number of its Tone'],
    ['<songs/>', 'it has no <Zones> with a <Note> in it'],
    ['<!DOCTYPE a [<!ENTITY b "c">]><Zones/>', 'it declares entities'],
  ])('a fault is named: %#', (damaged, cause) => expect(() => planZoneXml(damaged)).toThrow(cause));

  test('survives damage', () =>
    expectToSurviveDamage(Buffer.from(text), (bytes) => planZoneXml(bytes.toString())));
});

describe('a SoundFont', () => {
  const frames = sine(441, 100, 44_100);
  const range = (low, high) => low + 256 * high;
  const font = {
    samples: [
      { name: 'Junk', frames: [0, 0, 0], rate: 8000 },
      { name: 'Sine', frames, loop: [10, 90], rate: 44_100, key: 69, cents: -4 },
    ],
    instruments: [
      {
        name: 'Tones',
        zones: [
          [
            [38, 0],
            [54, 1],
          ],
          [
            [43, range(0, 70)],
            [51, 2],
            [53, 1],
          ],
          [
            [43, range(71, 127)],
            [58, 81],
            [54, 0],
            [48, 100],
            [17, -250],
            [53, 1],
          ],
        ],
      },
    ],
    presets: [
      {
        name: 'Lead',
        number: 3,
        zones: [
          [
            [43, range(60, 90)],
            [38, 1200],
            [52, 10],
            [41, 0],
          ],
        ],
      },
      {
        name: 'Kit',
        bank: 128,
        zones: [
          [
            [43, range(30, 40)],
            [8, -6600],
            [41, 0],
          ],
        ],
      },
    ],
  };
  const bytes = soundFontBytes(font);

  test('presets add to their instruments and narrow them', () => {
    const plan = planSoundFont(memorySource(bytes));
    expect([plan.programs, plan.values.program]).toEqual([{ 3: 'Lead', 16_384: 'Kit' }, 3]);
    expect(zonesOf(plan)).toEqual([
      {
        path: '1',
        program: 3,
        lowKey: 60,
        highKey: 70,
        root: 69,
        tune: 2.06,
        release: 1200,
        loop: 'always',
        loopStart: 10,
        loopEnd: 90,
      },
      {
        path: '1',
        program: 3,
        lowKey: 71,
        highKey: 90,
        root: 81,
        tune: 0.06,
        release: 1200,
        gain: -4,
        pan: -0.5,
      },
      expect.objectContaining({
        program: 16_384,
        lowKey: 30,
        highKey: 40,
        release: 600,
        filter: 'lowpass',
        cutoff: 440,
      }),
    ]);
    const { name, sampleRate, channels } = plan.readSample('1');
    expect([name, sampleRate]).toEqual(['Sine', 44_100]);
    expect(peak(difference(channels[0], frames))).toBeLessThan(2 ** -15);
  });

  test('one that is cut off or compressed is refused', () => {
    expect(() => planSoundFont(memorySource(bytes.subarray(0, -30)))).toThrow('it is cut off or damaged');
    expect(() =>
      planSoundFont(memorySource(soundFontBytes({ ...font, samples: [{ ...font.samples[0], type: 0x11 }] }))),
    ).toThrow('SF3');
  });

  test('survives damage', () =>
    expectToSurviveDamage(bytes, (damaged) => {
      const plan = planSoundFont(memorySource(damaged));
      for (const { sample } of plan.zones) plan.readSample(sample);
      return plan;
    }));
});
