import { InputError } from '#engine/errors.ts';
import { type Graph, subgraph } from '#engine/graph/document.ts';
import { editGraph, type GraphEdit } from '#engine/graph/edit-graph.ts';
import { isTerminal, NO_EFFECTS } from '#engine/graph/effect-graph.ts';
import { findStrip, setEffects } from '#engine/project/edits/strips.ts';
import { findUnit } from '#engine/units/registry.ts';
import type { ArgumentsOf } from '../api/commands.ts';
import { namingFile } from '../describe-error.ts';
import type { Host } from '../host.ts';
import { expandPath } from '../storage/folders.ts';
import { metronomeSoundsFolder } from '../storage/user-data.ts';

/** An edit of a selection leaves the input and the output out of it, since there is one of each. */
function sparingTerminals(graph: Graph, edit: GraphEdit): GraphEdit {
  const modulesIn = ({ units }: Graph): string[] =>
    units.filter(({ type }) => !isTerminal(type)).map(({ id }) => id);
  if (edit.type === 'paste') return { ...edit, graph: subgraph(edit.graph, modulesIn(edit.graph)) };
  if (edit.type === 'remove' || edit.type === 'duplicate')
    return { ...edit, unitIds: modulesIn(subgraph(graph, edit.unitIds)) };
  return edit;
}

/** Returns the units that are to be selected, or null to leave the selection. */
export function editEffects(
  { session, automation }: Host,
  { stripId, edit, gesture }: ArgumentsOf<'editEffects'>,
): string[] | null {
  if (edit.type === 'set' && automation.record(stripId, edit.unitId, edit.values)) return null;
  const effects = findStrip(session.projectFor(gesture), stripId).effects ?? NO_EFFECTS;
  const { graph, label, unitIds } = editGraph(effects, sparingTerminals(effects, edit));
  session.change(
    label,
    (draft) =>
      setEffects(draft, stripId, { name: effects.name, units: graph.units, cables: graph.cables }, true),
    gesture,
  );
  return unitIds ?? null;
}

export async function loadSound(
  { jobs, session, state, home }: Host,
  { path, unit, key, isForMetronome }: ArgumentsOf<'loadSound'>,
): Promise<string | null> {
  const parameter = findUnit(unit)?.parameters[key];
  if (parameter?.kind !== 'sound') throw new InputError(`${unit} has no sound "${key}"`);
  const loaded = await jobs.run('Reading a sound', async (job) => {
    const sourceFolder = isForMetronome
      ? await namingFile(home, () => metronomeSoundsFolder(home, { creates: true }))
      : session.folder.sources;
    return job.run('importSound', { path: expandPath(path), longest: parameter.longest, sourceFolder });
  });
  for (const warning of loaded?.warnings ?? []) state.notify('warning', warning);
  return loaded?.reference ?? null;
}
