import { basename, parse } from 'node:path';
import { buildGraph } from '#engine/graph/builder.ts';
import { EMPTY_GRAPH, type Graph } from '#engine/graph/document.ts';
import { editGraph } from '#engine/graph/edit-graph.ts';
import { matrixAsDiagram } from '#engine/graph/matrix.ts';
import { cellBelow } from '#engine/graph/placement.ts';
import { describePlaceholder, placeholdersIn } from '#engine/graph/placeholders.ts';
import { findPreset } from '#engine/presets/registry.ts';
import { findPlayer, setPlayer } from '#engine/project/graph-names.ts';
import { amFmMatrix } from '#engine/units/generators/am-fm-matrix.ts';
import { resolveValues } from '#engine/units/values.ts';
import type { ArgumentsOf } from '../api/commands.ts';
import { namingFile } from '../describe-error.ts';
import type { Host } from '../host.ts';
import { diagramSavePathOf, readDiagramFile, writeDiagramFile } from '../storage/diagram-files.ts';
import { embedSounds, storeSounds, unpackSounds } from '../storage/embedded-sounds.ts';
import { expandPath } from '../storage/folders.ts';

/** Returns the units that are to be selected, or null to leave the selection. */
export function editDiagram(
  { session }: Host,
  { player = 'diagram', edit, gesture }: ArgumentsOf<'editDiagram'>,
  label?: string,
): string[] | null {
  const diagram = findPlayer(session.projectFor(gesture), player);
  const change = editGraph(diagram, edit);
  const { units, cables } = change.graph;
  session.change(
    label ?? change.label,
    (draft) => setPlayer(draft, player, { ...diagram, units, cables }),
    gesture,
  );
  return change.unitIds ?? null;
}

/** One undo step brings the old diagram back. If that was sounding, the new one starts from its beginning. */
function replaceDiagram(
  { session, synths, state }: Host,
  label: string,
  name: string,
  { units, cables }: Graph,
): void {
  const wasRunning = synths.isRunning('diagram');
  synths.stop('diagram');
  session.change(label, (draft) => void (draft.diagram = { name, units, cables }));
  state.set({ diagramsOpened: state.current.diagramsOpened + 1 });
  // If this fails there is no device, which the state shows.
  if (wasRunning) synths.start('diagram').catch(() => undefined);
}

function takeIn(host: Host, name: string, graph: Graph, merges: boolean): string[] {
  if (!merges) {
    replaceDiagram(host, `Open ${name}`, name, graph);
    return [];
  }
  return editDiagram(
    host,
    { edit: { type: 'paste', graph, at: cellBelow(host.session.project.diagram) } },
    `Merge ${name}`,
  )!;
}

/** A file that cannot be read changes nothing. */
export async function openDiagramFile(
  host: Host,
  path: string,
  merges: boolean,
  fileName: string = basename(path),
): Promise<string[]> {
  const { name, diagram, warnings } = await readDiagramFile(path, fileName);
  const unitIds = await namingFile(fileName, () => {
    storeSounds(unpackSounds(diagram), host.session.folder.sources);
    return takeIn(host, name, diagram, merges);
  });
  const missing = placeholdersIn(diagram).map((unit) => `${fileName}: ${describePlaceholder(unit)}`);
  for (const warning of [...warnings, ...missing]) host.state.notify('warning', warning);
  return unitIds;
}

export async function loadDiagram(
  host: Host,
  { source, merges }: ArgumentsOf<'loadDiagram'>,
): Promise<string[]> {
  switch (source.kind) {
    case 'file':
      return openDiagramFile(host, expandPath(source.path), merges);
    case 'preset': {
      const { name, build } = findPreset('diagram', source.name);
      return takeIn(host, name, buildGraph(build), merges);
    }
    case 'matrix':
      return takeIn(host, amFmMatrix.label, matrixAsDiagram(host.session.project.matrix), merges);
    case 'empty':
      replaceDiagram(host, 'New diagram', '', EMPTY_GRAPH);
      return [];
  }
}

export async function saveDiagram({ session, state }: Host, chosenPath: string): Promise<void> {
  const path = diagramSavePathOf(chosenPath);
  const { diagram, tempo } = session.project;
  await writeDiagramFile(path, {
    ...diagram,
    bpm: (tempo.bpm * 4) / tempo.beatUnit,
    sounds: embedSounds(diagram, session.folder.sources),
  });
  session.change(
    'Name diagram',
    (draft) => void (draft.diagram = { ...draft.diagram, name: parse(path).name }),
  );
  state.notify('info', `Saved the diagram as ${path}`);
}

export function setMatrix(
  { session }: Host,
  { values = {}, followsKeyboard, gesture }: ArgumentsOf<'setMatrix'>,
): void {
  resolveValues(amFmMatrix.parameters, values);
  const [key] = Object.keys(values);
  const what = key ? amFmMatrix.parameters[key].label.toLowerCase() : 'keyboard';
  session.change(
    `Change matrix ${what}`,
    (draft) => {
      const { matrix } = draft;
      draft.matrix = {
        values: { ...matrix.values, ...values },
        followsKeyboard: followsKeyboard ?? matrix.followsKeyboard,
      };
    },
    gesture,
  );
}
