import type { Song } from '#engine/formats/midi/read-midi-file.ts';
import { eventsOfSong } from '#engine/formats/midi/song-parts.ts';
import { channelsOf, isInstrument } from '#engine/graph/document.ts';
import { findHalves } from '#engine/graph/halves.ts';
import { planGraph } from '#engine/graph/plan.ts';
import { oneNote, USUAL_LENGTH } from '#engine/graph/render-graph.ts';
import { emptyProject } from '#engine/project/document.ts';
import { programsAskedBy } from '#engine/units/sampler/zone-chooser.ts';
import { FileError } from '../../describe-error.ts';
import { writeRendering } from '../../jobs/diagram-tasks.ts';
import { readSong } from '../../midi/read-song.ts';
import { memoryStore } from '../../storage/embedded-sounds.ts';
import { readPlayable } from './diagram-argument.ts';
import { chooseOutputOptions, formatOfOutput } from './output-options.ts';
import type { RenderFlags } from './render.ts';
import { isWorthASecondCore, SecondCore } from './second-core.ts';
import { printWarning, withProgress } from './terminal.ts';

/** The second thread needs a copy of the sounds. */
const MOST_BYTES_COPIED = 2 ** 27;
/** Of the cost of a sampler's frame. */
const UNIT_COST = 0.1;

/** A diagram has no rate of its own, so it runs at that of the file. */
async function render(
  document: string,
  song: Song | null,
  output: string,
  flags: RenderFlags,
  helper: SecondCore,
): Promise<void> {
  const format = formatOfOutput(output);
  const usualRate = emptyProject().sampleRate;
  const rateAndDepth = { sampleRate: usualRate, channels: 2, exactDepth: null };
  const chosen = chooseOutputOptions(output, format, rateAndDepth, flags, '32f');
  const { sampleRate } = chosen;
  const frames = Math.max(1, Math.round((flags.seconds ?? song?.duration ?? USUAL_LENGTH) * sampleRate));
  if (song && isWorthASecondCore(frames)) helper.warmUp();

  const events = song ? eventsOfSong(song, sampleRate) : oneNote(frames);
  const { graph, bpm, channels } = await readPlayable(
    document,
    programsAskedBy(events.map(({ event }) => event)),
  );
  if (song && !isInstrument(graph))
    throw new FileError(document, 'it plays no notes, so it cannot play a MIDI file');
  const tempo = { bpm: song?.quartersPerMinute ?? bpm, beatUnit: 4 };
  const rendering = { graph, sampleRate, frames, tempo, events, ringsOut: song !== null && !flags.seconds };

  const soundBytes = [...channels.values()].reduce((sum, { byteLength }) => sum + byteLength, 0);
  const cost = frames * (song ? 1 : UNIT_COST * graph.units.length);
  const cables =
    soundBytes <= MOST_BYTES_COPIED && isWorthASecondCore(cost) ? findHalves(planGraph(graph)) : null;
  const options = { ...chosen, channels: channelsOf(graph) };
  const warnings = await withProgress(output, async (checkpoint) => {
    const own = cables ? await helper.sharing(rendering, cables, channels) : rendering;
    return writeRendering({ rendering: own, path: output, options }, memoryStore(channels), checkpoint);
  });
  warnings.forEach(printWarning);
}

export async function renderDiagram(document: string, output: string, flags: RenderFlags): Promise<void> {
  const song = flags.midi === undefined ? null : await readSong(flags.midi);
  song?.warnings.forEach(printWarning);
  const helper = new SecondCore(document);
  await render(document, song, output, flags, helper).finally(() => helper.close());
}
