import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { InputError } from '#engine/errors.ts';
import { importDia } from '#engine/formats/diasynth/import-dia.ts';
import { readDiaSynthLibrary } from '#engine/formats/diasynth-library.ts';
import { parseFormula } from '#engine/formats/formula.ts';
import { readOwnInstrument } from '#engine/formats/instruments/own-instrument.ts';
import { soundsOfSampler } from '#engine/formats/instruments/sampler-sounds.ts';
import { planSfz } from '#engine/formats/instruments/sfz.ts';
import { planSoundFont } from '#engine/formats/instruments/soundfont.ts';
import { planZoneXml } from '#engine/formats/instruments/zone-xml.ts';
import { parseJson } from '#engine/formats/json.ts';
import { parseLabels } from '#engine/formats/labels.ts';
import { ClockFollower } from '#engine/formats/midi/clock-follower.ts';
import { eventOfMessage, MidiParser } from '#engine/formats/midi/messages.ts';
import { readMidiFile } from '#engine/formats/midi/read-midi-file.ts';
import { decodeText } from '#engine/formats/text.ts';
import { decodeDiagram } from '#engine/graph/diagram-format.ts';
import { playEventSchema } from '#engine/graph/event-schema.ts';
import { GraphRunner } from '#engine/graph/runner.ts';
import { decodePreset } from '#engine/presets/preset-format.ts';
import { emptyProject } from '#engine/project/document.ts';
import { checkLimits } from '#engine/project/edit.ts';
import { addMarkers } from '#engine/project/edits/markers.ts';
import { addSong } from '#engine/project/edits/songs.ts';
import { decodeProject, encodeProject } from '#engine/project/project-format.ts';
import { renderProject } from '#engine/project/render.ts';
import { resolveValues } from '#engine/units/values.ts';
import { ZONE_PARAMETERS, zoneOf } from '#engine/units/sampler/zone.ts';
import { guardedSource } from '../../support/byte-sources.ts';
import { constant, diaLines } from '../../support/dia.ts';
import { noteOn, play } from '../../support/graphs.ts';
import { soundFontBytes } from '../../support/instruments.ts';
import { midiBytes, noteEvents } from '../../support/midi.ts';
import { fuzzCases, mutatedBytes, mutatedText, mutatedValue } from '../../support/mutations.ts';
import { noise } from '../../support/signals.ts';

/** What a parser takes must also work. Audio containers are in audio/read/damage.test.ts. */

const bytesOf = (text) => new TextEncoder().encode(text);
const fixture = (path) => readFileSync(`test_data/${path}`);
const jsonIn = (path) => JSON.parse(fixture(path).toString());

function expectFinite(block) {
  expect(block.every((samples) => samples.every(Number.isFinite))).toBe(true);
}

function run(graph) {
  const runner = new GraphRunner(graph, 48_000);
  runner.feedOf = () => [noise(64, 1)];
  runner.play(noteOn(60));
  expectFinite(play(runner, 64));
  runner.release();
}

function runProject(json) {
  const project = decodeProject(json);
  const store = { read: (_channel, _start, target) => target.fill(0.1) };
  for (const block of renderProject(project, store, { start: 0, end: 300 }, 2)) expectFinite(block);
}

function checkZones({ zones }) {
  for (const zone of zones)
    resolveValues(ZONE_PARAMETERS, zoneOf(zone.valuesFor({ frames: 1000, sampleRate: 44_100 })));
}

function playSoundFont(bytes) {
  const plan = planSoundFont(guardedSource(bytes));
  checkZones(plan);
  for (const { sample } of plan.zones) expectFinite(plan.readSample(sample).channels);
}

function playMidiBytes(bytes) {
  const [parser, clock] = [new MidiParser(), new ClockFollower()];
  bytes.forEach((byte, index) => {
    const message = parser.take(byte);
    const event = message && eventOfMessage(...message);
    if (event) playEventSchema.parse(event);
    expect((message && clock.take(message, index / 50))?.quartersPerMinute ?? 1).toBeGreaterThan(0);
  });
}

/** What has been imported must open again once it is saved. */
function expectToReopen(change) {
  const project = emptyProject();
  change(project);
  checkLimits(project);
  expect(() => decodeProject(JSON.parse(JSON.stringify(encodeProject(project))))).not.toThrow();
}

function importLabels(bytes) {
  const markers = parseLabels(bytes).map(({ name, start, end }) => ({
    name,
    start: Math.round(start),
    frames: Math.round(end - start),
  }));
  expectToReopen((project) => addMarkers(project, markers));
}

const SFZ = `#define $KEY 60
#include "more.sfz"
<control> default_path=a b\\ note_offset=1 octave_offset=0
<global> volume=-3 ampeg_release=0.5 ampeg_sustain=80 amp_veltrack=50
<group> lovel=1 hivel=100 seq_length=2 fil_type=lpf_2p cutoff=900 resonance=3 group=1 off_by=2
<region> sample=c 4.wav key=$KEY tune=12 transpose=-1 offset=10 end=900 loop_mode=loop_sustain loop_start=100 loop_end=800
<region> sample=d.wav lokey=c#4 hikey=70 pitch_keycenter=62 pitch_keytrack=50 pan=-20 seq_position=2 // a remark`;
const ZONE_XML = `<?xml version="1.0"?><Zones><Note><Tone Number = "57"/><HorZoneRange Left="3" Right="4"/><VerZoneRange Down="10" Up="99"/>
    <SustainLoop Start="0,25" Stop="0.6"/><ReleasePos Start="0.8"/><File Name="C:\\a &amp; b.wav"/></Note>
    <note><tone number="1"/><horzonerange left="5"/><SustainLoop Start="1.1" Stop="1.1"/><ReleasePos Start="1.1"/><file name="c.wav"/></note></Zones>`;
const LIBRARY_XML = `<?xml version="1.0"?><songs><song><info name="Name"><value>A &amp; B</value></info>
<info name="Length"><value>3:25</value></info><info name="Sample Rate" value="44100.0"/><info name="BPM" value="120,5"/></song></songs>`;
const LABELS = '1.5\t2.25\tOne\n\\\t100\t900\n3\t3\tTwo\n4,5;6;"A;B"\n7 Four\n';
const SOUNDFONT = soundFontBytes({
  samples: [{ name: 'Noise', frames: noise(20, 1), loop: [2, 18], rate: 44_100 }],
  instruments: [
    {
      name: 'One',
      zones: [
        [
          [38, 0],
          [54, 1],
        ],
        [
          [43, 256 * 70],
          [8, 6000],
          [53, 0],
        ],
      ],
    },
  ],
  presets: [
    {
      name: 'Lead',
      zones: [
        [
          [52, 10],
          [41, 0],
        ],
      ],
    },
  ],
});
const MIDI_BYTES = Uint8Array.of(
  0xfa,
  0x90,
  60,
  99,
  62,
  0xf8,
  99,
  0xf0,
  1,
  2,
  0xf7,
  0xe1,
  0,
  80,
  0xc0,
  5,
  0xf2,
  4,
  0,
  ...Array(60).fill(0xf8),
  0xfc,
);
const SONG = midiBytes([
  [
    { deltaTime: 0, type: 'trackName', text: 'Piano' },
    { deltaTime: 0, type: 'setTempo', microsecondsPerBeat: 400_000 },
    { deltaTime: 0, type: 'timeSignature', numerator: 6, denominator: 8 },
    { deltaTime: 5, type: 'controller', channel: 0, controllerType: 64, value: 127 },
    { deltaTime: 5, type: 'pitchBend', channel: 0, value: 100 },
  ],
  [60, 64, 67].flatMap((key) => noteEvents(key, 10, 99)),
]);
const DIA = diaLines([
  constant(0.5, [2, 0]),
  constant(440, [2, 1]),
  ['SineGenerator', [[3, 0]]],
  ['OutputUnit'],
]).join('\n');

test.each([
  [
    'SFZ',
    SFZ,
    mutatedText,
    (text) => checkZones(planSfz(text, (path) => (path === 'more.sfz' ? '<master> pan=5' : text))),
  ],
  ['zone XML', ZONE_XML, mutatedText, (text) => checkZones(planZoneXml(text))],
  ['library XML', LIBRARY_XML, mutatedText, readDiaSynthLibrary],
  ['.dia', DIA, mutatedText, async (text) => run((await importDia(bytesOf(text), async () => [0, 1])).graph)],
  ['formula', 'max(tanh(3*x), -0.5) / (1 + x^2)', mutatedText, (text) => parseFormula(text)(0.5)],
  ['labels', LABELS, mutatedText, (text) => importLabels(bytesOf(text))],
  ['labels in UTF-16', Buffer.from(`\ufeff${LABELS}`, 'utf16le'), mutatedBytes, importLabels],
  [
    'XML in a code page',
    Buffer.from(LIBRARY_XML.replace('?>', ' encoding="windows-1250"?>').replace('B<', '\xe8<'), 'latin1'),
    mutatedBytes,
    (bytes) => readDiaSynthLibrary(decodeText(bytes)),
  ],
  ['JSON', fixture('diagrams/version-1.wldiagram'), mutatedBytes, parseJson],
  ['MIDI stream', MIDI_BYTES, mutatedBytes, playMidiBytes],
  [
    'MIDI file',
    SONG,
    mutatedBytes,
    (bytes) => expectToReopen((project) => addSong(project, 'Song', readMidiFile(bytes))),
  ],
  ['SoundFont', SOUNDFONT, mutatedBytes, playSoundFont],
  [
    'instrument',
    fixture('instruments/version-1.wlinstrument'),
    mutatedBytes,
    (bytes) => {
      const own = readOwnInstrument(guardedSource(bytes));
      soundsOfSampler(own.values).forEach((sound) => expectFinite(own.readSound(sound)));
    },
  ],
  ['diagram', jsonIn('diagrams/version-1.wldiagram'), mutatedValue, (json) => run(decodeDiagram(json))],
  ['preset', jsonIn('presets/version-1.wleffects'), mutatedValue, (json) => run(decodePreset(json))],
  ...['', '-effects', '-notes'].map((name) => [
    `project${name}`,
    jsonIn(`projects/version-1${name}.waveloom/project.json`),
    mutatedValue,
    runProject,
  ]),
])('a changed %s gives a value that works, or a clear error', async (_name, original, mutate, use) => {
  await use(original);
  const faults = new Map();
  for (const fuzz of fuzzCases(150))
    try {
      await use(mutate(original, fuzz));
    } catch (error) {
      const isClear =
        error instanceof InputError &&
        !/Cannot read|is not a function|is not iterable|undefined \(/.test(error.message);
      if (!isClear) faults.set(error.stack.split('\n').slice(0, 3).join(), fuzz.seed);
    }
  expect([...faults]).toEqual([]);
});

test.each([
  ['.dia', '1.0\n1\n1\n', (text) => importDia(bytesOf(text), async () => [])],
  [
    '.dia constant',
    '1.0\n1\n1\nConstantGenerator\n\n0 0\n',
    (text) => importDia(bytesOf(text), async () => []),
  ],
  ['labels', '', (text) => parseLabels(bytesOf(text))],
  ['SFZ', '<region> key=', (text) => planSfz(text, () => null)],
])('%s with a very long run of one character is refused at once', async (_name, head, parse) => {
  // A pattern whose time grows with the square of a line would take minutes over these.
  for (const character of ['\r', ' ', '1', '名'])
    await expect(async () => parse(`${head}${character.repeat(1e6)}!`)).rejects.toThrow(InputError);
});
