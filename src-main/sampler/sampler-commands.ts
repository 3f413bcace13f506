import { basename, parse } from 'node:path';
import { InputError } from '#engine/errors.ts';
import { isInstrumentFileName, isMidiFileName } from '#engine/formats/file-names.ts';
import { IMPORTED_LEVEL } from '#engine/formats/instruments/instrument-plan.ts';
import { INSTRUMENT_EXTENSION } from '#engine/formats/instruments/own-instrument.ts';
import { soundsOfSampler } from '#engine/formats/instruments/sampler-sounds.ts';
import { buildGraph } from '#engine/graph/builder.ts';
import type { GraphUnit } from '#engine/graph/document.ts';
import { findPreset } from '#engine/presets/registry.ts';
import { coveredRange, overlaps } from '#engine/project/clips.ts';
import { type Draft, tracksIn } from '#engine/project/document.ts';
import { addSampleZones, findSampler, loadSampler, setZones } from '#engine/project/edits/zones.ts';
import { findPlayer, setPlayer } from '#engine/project/graph-names.ts';
import { refuseNotes } from '#engine/project/midi-clips.ts';
import type { Zone } from '#engine/units/declaration.ts';
import { instrumentIn, samplerIn } from '#engine/units/sampler/sampler-graph.ts';
import { valuesOfZone } from '#engine/units/sampler/zone.ts';
import type { ArgumentsOf } from '../api/commands.ts';
import type { Host } from '../host.ts';
import type { JobContext } from '../jobs/jobs.ts';
import { expandPath } from '../storage/folders.ts';
import { savePathOf } from '../storage/save-path.ts';
import { removeSources } from '../storage/source-files.ts';

const FOUND_LOOP_CROSSFADE_MS = 30;

/** One undo step, after which the window shows the sampler. If it fails, the samples that were stored for it go. */
function takeIn(
  { session, state }: Host,
  job: JobContext,
  player: string,
  label: string,
  values: GraphUnit['values'],
  recipe: (draft: Draft) => void,
): void {
  try {
    job.signal.throwIfAborted();
    session.change(label, recipe);
  } catch (error) {
    removeSources(session.folder.sources, soundsOfSampler(values));
    throw error;
  }
  state.set({ opened: { instruments: state.current.opened.instruments + 1, player } });
}

function addZones(host: Host, job: JobContext, player: string, name: string, zones: Zone[]): void {
  takeIn(
    host,
    job,
    player,
    `Add ${name} to the sampler`,
    { instrument: { zones, programs: {}, layers: true } },
    (draft) => addSampleZones(draft, player, name, zones, IMPORTED_LEVEL),
  );
}

export async function openInstrumentFile(
  host: Host,
  job: JobContext,
  player: string,
  path: string,
  fileName: string = basename(path),
): Promise<void> {
  const { name, values, warnings } = await job.run('importInstrument', {
    path,
    fileName,
    sourceFolder: host.session.folder.sources,
  });
  takeIn(host, job, player, `Open ${name}`, values, (draft) => loadSampler(draft, player, name, values));
  for (const warning of warnings) host.state.notify('warning', warning);
}

/** An instrument among the files takes the place of the open one. Otherwise they are samples, and join it. */
export async function openInSampler(
  host: Host,
  { player, paths }: ArgumentsOf<'openInSampler'>,
): Promise<void> {
  const { importer, jobs, session, state } = host;
  const found = await importer.filesIn(paths.map(expandPath));
  const files = found.filter((path) => !isMidiFileName(path));
  // Other XML than zones may lie among samples.
  // A library's folder has its instruments on top, and the files that they include further down.
  const [instrument, ...others] = files
    .filter(
      (path) =>
        isInstrumentFileName(path) &&
        (!/\.xml$/i.test(path) || /zone/i.test(basename(path)) || paths.map(expandPath).includes(path)),
    )
    .sort((a, b) => a.split(/[\\/]/).length - b.split(/[\\/]/).length);
  const name = paths.length === 1 || files.length === 1 ? parse(paths[0]).name : 'Samples';
  if (instrument) {
    await jobs.run(`Opening ${basename(instrument)}`, (job) =>
      openInstrumentFile(host, job, player, instrument),
    );
    if (others.length > 0)
      state.notify(
        'info',
        `${basename(instrument)} was opened, as the first of ${others.length + 1} instrument files`,
      );
  } else if (files.length > 0)
    await jobs.run(`Reading ${name}`, async (job) => {
      const { zones, warnings } = await job.run('importSamples', {
        paths: files,
        sourceFolder: session.folder.sources,
      });
      if (zones.length > 0) addZones(host, job, player, name, zones);
      for (const warning of warnings) state.notify(zones.length > 0 ? 'warning' : 'error', warning);
    });
  await importer.importPaths(found.filter(isMidiFileName));
}

export function loadInstrumentPreset(
  host: Host,
  { player, name }: ArgumentsOf<'loadInstrumentPreset'>,
): void {
  const values =
    name === null
      ? { instrument: { zones: [], programs: {}, layers: true } }
      : samplerIn(buildGraph(findPreset('instrument', name).build))!.values;
  host.session.change(name === null ? 'New instrument' : `Open ${name}`, (draft) =>
    loadSampler(draft, player, name ?? '', values),
  );
}

export async function sampleSelection(
  host: Host,
  { player, span }: ArgumentsOf<'sampleSelection'>,
): Promise<void> {
  await host.jobs.run('Sending to the sampler', async (job) => {
    const { project, folder } = host.session;
    const tracks = tracksIn(project, span);
    const clips = tracks.flatMap((track) => track.clips);
    const range = coveredRange(clips, span);
    refuseNotes(tracks);
    if (!range) throw new InputError('Select some audio first');
    const { name } = clips.find((clip) => overlaps(clip, range))!;
    const zone = await job.run('sampleOfExcerpt', {
      sourceFolder: folder.sources,
      sampleRate: project.sampleRate,
      input: { tracks, range },
      name,
    });
    addZones(host, job, player, name, [zone]);
  });
}

export async function saveInstrument(
  { jobs, session, state }: Host,
  request: ArgumentsOf<'saveInstrument'>,
): Promise<void> {
  const path = savePathOf(request.path, INSTRUMENT_EXTENSION);
  const { player } = request;
  await jobs.run(`Saving ${basename(path)}`, async (job) => {
    await job.run('saveInstrument', {
      path,
      values: findSampler(session.project, player).values,
      sourceFolder: session.folder.sources,
    });
    if (player !== 'diagram')
      session.change('Name instrument', (draft) =>
        setPlayer(draft, player, { ...findPlayer(draft, player), name: parse(path).name }),
      );
    state.notify('info', `Saved the instrument as ${path}`);
  });
}

export async function findLoops(
  { jobs, session, state }: Host,
  { player, indices }: ArgumentsOf<'findLoops'>,
): Promise<void> {
  await jobs.run('Finding loops', async (job) => {
    const zonesNow = (): readonly Zone[] => instrumentIn(findSampler(session.project, player)).zones;
    const changes = new Map<Zone, Zone>();
    for (const zone of zonesNow().filter((_, index) => indices.includes(index))) {
      const range = await job.run('loopOfZone', { zone, sourceFolder: session.folder.sources });
      const { loop, crossfade } = valuesOfZone(zone);
      if (range)
        changes.set(zone, {
          loop: loop === 'off' ? 'always' : loop,
          oneShot: false,
          loopStart: range.start,
          loopEnd: range.end,
          crossfade: crossfade || FOUND_LOOP_CROSSFADE_MS,
        });
    }
    if (changes.size < indices.length)
      state.notify('warning', 'A sample is too short for a loop to be found in it');
    // A zone that was edited meanwhile is another object.
    const still = zonesNow().flatMap((zone, index) =>
      changes.has(zone) ? [{ index, values: changes.get(zone)! }] : [],
    );
    if (still.length < changes.size)
      state.notify(
        'warning',
        'A zone was edited while its loop was being found, and keeps the loop that it had',
      );
    session.change('Find loop', (draft) => setZones(draft, player, still));
  });
}
