import { setTimeout } from 'node:timers/promises';
import { oneNote } from '#engine/graph/render-graph.ts';
import type { Seconds } from '#engine/quantities.ts';
import type { Host } from '../../host.ts';
import { storeSounds } from '../../storage/embedded-sounds.ts';
import { readPlayable } from './diagram-argument.ts';

/** Returns false if the device was lost. */
export async function playDiagram(
  { state, output, synths }: Host,
  file: string,
  seconds: Seconds,
): Promise<boolean> {
  const [{ graph, bpm, channels }] = await Promise.all([readPlayable(file), output.connect()]);
  const { units, cables } = graph;
  storeSounds(channels, state.current.document.sourceFolder);
  const { project, audio } = state.current;
  const sampleRate = audio.status === 'open' ? audio.device.sampleRate : project.sampleRate;
  state.set({
    project: {
      ...project,
      sampleRate,
      diagram: { name: '', units, cables },
      tempo: { ...project.tempo, bpm },
    },
  });
  const engine = await output.requireEngine();
  // The rate must be in place first, or the diagram would start twice.
  await engine.sync(state.current.project, state.current.document.sourceFolder);
  await synths.start('diagram');

  const lost = state.until(({ synths: runs }) => runs.diagram === null);
  const startMs = performance.now();
  const reach = (ms: number): Promise<void> =>
    Promise.race([setTimeout(startMs + ms - performance.now(), undefined, { ref: false }), lost]);
  for (const { frame: ms, event } of oneNote(seconds * 1000)) {
    await reach(ms);
    if (synths.isRunning('diagram')) await synths.play('diagram', [event]);
  }
  await reach(seconds * 1000);
  const isWhole = synths.isRunning('diagram');
  synths.stop('diagram');
  return isWhole;
}
