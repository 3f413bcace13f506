import { InputError, within } from '#engine/errors.ts';
import { checkGraph } from '#engine/graph/check-graph.ts';
import type { NamedGraph } from '#engine/graph/document.ts';
import { checkEffects } from '#engine/graph/effect-graph.ts';
import { isPluginOrPlaceholder } from '#engine/graph/fit-plugins.ts';
import type { NumberParameter } from '#engine/units/parameter.ts';
import { checkedValue } from '#engine/units/values.ts';
import { isLaneOf, type KnobAddress, type Lane, MASTER_ID, parameterAt } from '../automation.ts';
import type { Curve } from '../curve.ts';
import type { Draft, Project, Strip, StripMix, Track } from '../document.ts';
import { ENVELOPE_GAIN } from '../mix-parameters.ts';
import { findTrack, updateTrack } from './tracks.ts';

/** Edits of what tracks and the master have alike: effects and automation. */

export function findStrip(project: Project, stripId: string): Strip {
  return stripId === MASTER_ID ? project.master : findTrack(project, stripId);
}

function updateStrip(draft: Draft, stripId: string, changes: (strip: Strip) => Partial<Strip>): void {
  if (stripId === MASTER_ID) draft.master = { ...draft.master, ...changes(draft.master) };
  else updateTrack(draft, stripId, changes);
}

const isOwnLane = ({ unitId }: Lane): boolean => unitId === null;

/** Unless it `keepsLanes`, these are other effects altogether, even where a unit has the same id. */
export function setEffects(
  draft: Draft,
  stripId: string,
  effects: NamedGraph | null,
  keepsLanes = false,
): void {
  if (effects) checkEffects(effects);
  updateStrip(draft, stripId, ({ automation }) => {
    const kept = automation.filter(
      (lane) => isOwnLane(lane) || (keepsLanes && effects?.units.some(({ id }) => id === lane.unitId)),
    );
    return { effects, automation: kept.length === automation.length ? automation : kept };
  });
}

function effectsWithLanes({ effects, automation }: StripMix): StripMix {
  return { effects, automation: automation.filter((lane) => !isOwnLane(lane)) };
}

export function copyToSpare(draft: Draft, stripId: string): void {
  updateStrip(draft, stripId, (strip) => ({
    spare: { ...effectsWithLanes(strip), heard: strip.spare?.heard ?? 'A' },
  }));
}

/** Swaps the effects with the spare ones, which begin as a copy. The lanes of fader and pan stay. */
export function compareEffects(draft: Draft, stripId: string): void {
  updateStrip(draft, stripId, (strip) => {
    const { effects, automation } = strip.spare ?? effectsWithLanes(strip);
    return {
      effects,
      automation: [...strip.automation.filter(isOwnLane), ...automation],
      spare: { ...effectsWithLanes(strip), heard: strip.spare?.heard === 'B' ? 'A' : 'B' },
    };
  });
}

function findKnob(stripId: string, { effects }: StripMix, knob: KnobAddress): NumberParameter {
  const parameter = parameterAt(stripId, effects, knob);
  if (!parameter) throw new InputError(`there is no knob "${knob.key}" to automate`);
  return parameter;
}

function checkPoints(key: string, parameter: NumberParameter, points: Curve): void {
  for (const { value } of points) checkedValue(key, parameter, value);
}

/** Adds the lane if there is none. */
export function changeLane(
  draft: Draft,
  stripId: string,
  knob: KnobAddress,
  change: (points: Curve) => Curve,
): void {
  updateStrip(draft, stripId, (strip) => {
    const { automation } = strip;
    const index = automation.findIndex((lane) => isLaneOf(lane, knob));
    const lane = { unitId: knob.unitId, key: knob.key, points: change(automation[index]?.points ?? []) };
    checkPoints(knob.key, findKnob(stripId, strip, knob), lane.points);
    return { automation: index < 0 ? [...automation, lane] : automation.with(index, lane) };
  });
}

export function addLane(draft: Draft, stripId: string, knob: KnobAddress): void {
  changeLane(draft, stripId, knob, (points) => points);
}

export function removeLane(draft: Draft, stripId: string, knob: KnobAddress): void {
  updateStrip(draft, stripId, ({ automation }) => ({
    automation: automation.filter((lane) => !isLaneOf(lane, knob)),
  }));
}

export type Reshape = (curve: Curve, parameter: NumberParameter) => Curve;

/** The knob of a placeholder is not known, and neither is the scale on which its lane moves. */
const UNKNOWN_KNOB: NumberParameter = { ...ENVELOPE_GAIN, min: -1e6, max: 1e6, scale: 'linear' };

export function reshapedLanes(
  stripId: string,
  { effects, automation, spare }: Strip,
  reshape: Reshape,
): Strip {
  const lanesOf = (mix: StripMix): readonly Lane[] =>
    mix.automation.length === 0
      ? mix.automation
      : mix.automation.map((lane) => ({
          ...lane,
          points: reshape(lane.points, parameterAt(stripId, mix.effects, lane) ?? UNKNOWN_KNOB),
        }));
  return {
    effects,
    automation: lanesOf({ effects, automation }),
    spare: spare && { ...spare, automation: lanesOf(spare) },
  };
}

/** All of a track that runs along the timeline, apart from its clips. */
export function reshapedCurves(track: Track, reshape: Reshape): Partial<Track> {
  return { ...reshapedLanes(track.id, track, reshape), envelope: reshape(track.envelope, ENVELOPE_GAIN) };
}

/** For a strip that comes from a file. */
export function checkStrip(stripId: string, strip: Strip): void {
  for (const mix of strip.spare ? [strip, strip.spare] : [strip]) {
    const { effects, automation } = mix;
    if (effects) within('effects', () => [checkGraph(effects, { namesPaths: true }), checkEffects(effects)]);
    automation.forEach((lane, index) => {
      if (!effects?.units.some(({ id, type }) => id === lane.unitId && isPluginOrPlaceholder(type)))
        within(`automation[${index}]`, () =>
          checkPoints(lane.key, findKnob(stripId, mix, lane), lane.points),
        );
    });
  }
}
