import { isDiagramFileName, isInstrumentFileName } from '#engine/formats/file-names.ts';
import { USUAL_LENGTH } from '#engine/graph/render-graph.ts';
import { durationOf } from '#engine/project/document.ts';
import type { Seconds } from '#engine/quantities.ts';
import type { HostState } from '../../api/state.ts';
import { FileError } from '../../describe-error.ts';
import { Host } from '../../host.ts';
import { MISSING_AUDIO_WARNING } from '../../storage/file-sample-store.ts';
import { readSavedProject } from '../../storage/project-document.ts';
import { projectFolderOf, sourcesPath } from '../../storage/project-paths.ts';
import { missingChannels } from '../../storage/source-upkeep.ts';
import { presetArgument } from './diagram-argument.ts';
import { drain } from './drain.ts';
import { playDiagram } from './play-diagram.ts';
import { interruption, printNotice, printWarning } from './terminal.ts';

/** A project is only read, so that it can be played while it is open elsewhere. */
async function load({ state, importer }: Host, file: string): Promise<void> {
  const folder = projectFolderOf(file);
  if (!folder) return importer.importFile(file, () => Promise.resolve(file));
  const project = readSavedProject(folder);
  if (durationOf(project) === 0) throw new FileError(file, 'it holds no audio');
  if (missingChannels(sourcesPath(folder), project).length > 0)
    printWarning(`${file}: ${MISSING_AUDIO_WARNING}`);
  state.set({ project, document: { ...state.current.document, sourceFolder: sourcesPath(folder) } });
}

async function playThrough(host: Host, file: string, seconds: Seconds): Promise<boolean> {
  await Promise.all([load(host, file), host.output.connect()]);
  if (interruption.hasHappened || host.state.current.project.tracks.length === 0) return false;

  await host.transport.play(0, seconds < durationOf(host.state.current.project) ? seconds : null);
  await host.state.until(({ transport }) => transport.mode !== 'playing');
  const { transport, underruns }: HostState = host.state.current;
  if (underruns > 0) printWarning(`the sound had gaps (underruns: ${underruns})`);
  // Playback that loses its device pauses, and a notice has said so.
  return transport.mode === 'stopped';
}

export async function play(file: string, seconds?: Seconds): Promise<void> {
  const interrupted = interruption.wait().then(() => interruption.signal.throwIfAborted());
  const host = new Host();
  host.state.current.notices.forEach(printNotice);
  host.state.changes.subscribe(({ before, after }) => {
    if (before.notices !== after.notices) printNotice(after.notices[after.notices.length - 1]);
  });
  try {
    await host.plugins.ready;
    const isDiagram =
      !projectFolderOf(file) &&
      (isDiagramFileName(file) || isInstrumentFileName(file) || presetArgument(file));
    const played = isDiagram
      ? playDiagram(host, file, seconds ?? USUAL_LENGTH)
      : playThrough(host, file, seconds ?? Infinity);
    if (await Promise.race([played, interrupted])) await drain(host.state.current);
    else process.exitCode = 1;
  } finally {
    await host.close({ discards: true });
  }
}
