import { InputError } from '#engine/errors.ts';
import type { NamedGraph } from '#engine/graph/document.ts';
import { isModule, soleEffect } from '#engine/graph/effect-graph.ts';
import { coveredRange } from '#engine/project/clips.ts';
import { type Project, tracksIn } from '#engine/project/document.ts';
import { overwrite } from '#engine/project/edits/splice.ts';
import type { Frames } from '#engine/quantities.ts';
import { findUnit } from '#engine/units/registry.ts';
import type { EffectsRequest } from '../api/effect-commands.ts';
import type { Host } from '../host.ts';
import { type AudioChange, changeAudio } from '../project/new-audio.ts';
import { previewChange } from '../project/preview.ts';
import { replaceAudio } from '../project/replace-audio.ts';

function graphOf({ presets }: Host, source: EffectsRequest['source']): NamedGraph {
  if (source.kind === 'preset') return presets.graphOf(source.preset);
  const unit = findUnit(source.id);
  if (!unit || !isModule(unit)) throw new InputError(`There is no effect "${source.id}"`);
  return { ...soleEffect(unit.id, source.values), name: unit.label };
}

/** Nothing moves in time: a tail makes the new clip overlap what follows, and the two add up. */
function planEffects(
  project: Project,
  graph: NamedGraph,
  { span, ringsOut }: EffectsRequest,
  maxFrames: Frames,
): AudioChange {
  const tracks = tracksIn(project, span);
  const targets = tracks.flatMap((track) => {
    const range = coveredRange(track.clips, span);
    return range && range.end > range.start ? [{ tracks: [track], range }] : [];
  });
  if (targets.length === 0) throw new InputError(`${graph.name}: select some audio first`);
  return {
    tracks,
    renderings: targets.map((input) => ({
      kind: 'effects',
      input,
      graph,
      tempo: project.tempo,
      ringsOut,
      maxFrames,
    })),
    place(draft, sources) {
      targets.forEach((target, index) => {
        const source = sources[index];
        const widened = { ...target.tracks[0], channels: source.channelIds.length as 1 | 2 };
        replaceAudio(
          draft,
          { ...target, tracks: [widened] },
          source,
          undefined,
          (_, replaced, _frames, clipsFor) => overwrite(draft, replaced, clipsFor),
        );
      });
      return span;
    },
  };
}

export async function applyEffects(host: Host, request: EffectsRequest): Promise<boolean> {
  const graph = graphOf(host, request.source);
  return (
    (await changeAudio(host, graph.name, (project) => planEffects(project, graph, request, Infinity))) !==
    null
  );
}

export function previewEffects(host: Host, request: EffectsRequest): Promise<void> {
  const graph = graphOf(host, request.source);
  return previewChange(host, graph.name, request.span, (project, maxFrames) =>
    planEffects(project, graph, request, maxFrames),
  );
}
