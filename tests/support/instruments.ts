import { GraphRunner } from '#engine/graph/runner.ts';
import { SoundShelf } from '#engine/graph/sound-shelf.ts';
import { samplerGraph } from '#engine/units/sampler/sampler-graph.ts';
import { referenceTo } from '#engine/units/sound-reference.ts';
import { memoryStore } from '#main/storage/embedded-sounds.ts';
import { join, play, RATE } from './graphs.ts';

/** A running sampler. Each zone has `samples`, and perhaps their `rate`, beside its values. */
export function samplerOf(zones, values = {}, sampleRate = RATE) {
  const channels = new Map();
  const stored = zones.map(({ samples, rate = RATE, ...zone }, index) => {
    const id = String(index).padStart(16, '0');
    channels.set(id, samples);
    return {
      ...zone,
      sample: referenceTo({ name: id, sampleRate: rate, frames: samples.length, channelIds: [id] }),
    };
  });
  const graph = samplerGraph('', { instrument: { zones: stored, programs: {}, layers: true }, ...values });
  const runner = new GraphRunner(graph, sampleRate, {
    sounds: new SoundShelf(sampleRate, memoryStore(channels)),
  });
  return {
    runner,
    graph,
    channels,
    /** Takes events and numbers of frames in turn, and gives both sides of all those frames. */
    run(...steps) {
      const parts = steps.flatMap((step) =>
        typeof step === 'number' ? [play(runner, step)] : (runner.play(step), []),
      );
      return [0, 1].map((side) => join(parts.map((part) => part[side])));
    },
  };
}

function chunk(id, ...parts) {
  const body = Buffer.concat(parts);
  const head = Buffer.from(`${id}....`);
  head.writeUInt32LE(body.length, 4);
  return Buffer.concat([head, body, Buffer.alloc(body.length & 1)]);
}

const words = (...numbers) => Buffer.from(Int16Array.from(numbers).buffer);
const longs = (...numbers) => Buffer.from(Uint32Array.from(numbers).buffer);
const named = (name) => Buffer.from(name.padEnd(20, '\0'));

/** The three tables of presets or of instruments. A zone is a list of generators, each a number and an amount. */
function tablesOf(ids, owners, headOf) {
  const zones = owners.flatMap((owner) => owner.zones);
  const before = (items, index, countOf) =>
    items.slice(0, index).reduce((sum, item) => sum + countOf(item), 0);
  return [
    chunk(
      ids[0],
      ...[...owners, { name: 'End' }].map((owner, index) =>
        headOf(
          owner,
          before(owners, index, (each) => each.zones.length),
        ),
      ),
    ),
    chunk(
      ids[1],
      ...[...zones, []].map((_, index) =>
        words(
          before(zones, index, (zone) => zone.length),
          0,
        ),
      ),
    ),
    chunk(ids[2], ...[...zones.flat(), [0, 0]].map((generator) => words(...generator))),
  ];
}

export function soundFontBytes({ presets, instruments, samples }) {
  let start = 0;
  const headers = [...samples, { name: 'End', frames: [] }].map(
    ({ name, frames, loop = [0, 0], rate = 0, key = 60, cents = 0, type = 1 }) => {
      const head = Buffer.concat([
        named(name),
        longs(start, start + frames.length, start + loop[0], start + loop[1], rate),
        Buffer.from([key, cents]),
        words(0, type),
      ]);
      start += frames.length;
      return head;
    },
  );
  const audio = samples.map(({ frames }) =>
    Buffer.from(Int16Array.from(frames, (sample: number) => Math.round(32_768 * sample)).buffer),
  );
  const tables = [
    ...tablesOf(['phdr', 'pbag', 'pgen'], presets, ({ name, number = 0, bank = 0 }, bag) =>
      Buffer.concat([named(name), words(number, bank, bag), longs(0, 0, 0)]),
    ),
    ...tablesOf(['inst', 'ibag', 'igen'], instruments, ({ name }, bag) =>
      Buffer.concat([named(name), words(bag)]),
    ),
    chunk('shdr', ...headers),
  ];
  const list = (id, ...parts) => chunk('LIST', Buffer.from(id), ...parts);
  return chunk(
    'RIFF',
    Buffer.from('sfbk'),
    list('INFO', chunk('ifil', words(2, 4))),
    list('sdta', chunk('smpl', ...audio)),
    list('pdta', ...tables),
  );
}

/** A WAV file's bytes with a `smpl` chunk. `loop` has its first and its last frame. */
export function withSamplerChunk(wav, key, fraction, loop = null) {
  const fields = longs(
    0,
    0,
    0,
    key,
    fraction * 2 ** 32,
    0,
    0,
    loop ? 1 : 0,
    0,
    ...(loop ? [0, 0, ...loop, 0, 0] : []),
  );
  return chunk('RIFF', wav.subarray(8), chunk('smpl', fields));
}
