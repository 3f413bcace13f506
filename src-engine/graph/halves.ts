import { effectInput } from '#engine/units/routing/terminals.ts';
import { type Cable, keyOfCable } from './document.ts';
import { isStereoOutput, type Plan, type PlannedUnit } from './plan.ts';

/** One of two threads' shares of a graph. The `early` one renders the sum of some cables, and the other is fed it. */
export interface Half {
  side: 'early' | 'late';
  /** Into one input: mono cables, or the cable of a lone player, which then sounds half of its notes in each. */
  cables: Cable[];
}

/** Under this, a second thread starts too late to help. */
const LEAST_WORK = 32;
/** Of the work. Units that both halves need run in both. */
const LARGEST_SHARE = 0.7;

const workOf = ({ unit }: PlannedUnit): number => Number(unit.family !== 'Control');

function sourcesOf(units: ReadonlyMap<string, PlannedUnit>, ends: readonly string[]): PlannedUnit[] {
  const needed = new Set(ends);
  for (const id of needed) for (const { from } of units.get(id)!.cables) needed.add(from);
  return [...units.values()].filter(({ id }) => needed.has(id));
}

/** What `busId` needs in that half. */
export function halfOfPlan(plan: Plan, busId: string, { side, cables }: Half): Plan {
  const [{ to, input }] = cables;
  const [bus, target] = [plan.units.get(busId)!, plan.units.get(to)!];
  const sharesVoices = plan.units.get(cables[0].from)!.unit.role === 'player';
  const feed: PlannedUnit = {
    ...bus,
    id: keyOfCable(cables[0]),
    unit: effectInput,
    cables: [],
    channels: sharesVoices ? 2 : 1,
  };
  const units = new Map([[feed.id, feed], ...plan.units] as [string, PlannedUnit][]);
  if (side === 'early')
    units.set(busId, { ...bus, cables: cables.map((cable) => ({ ...cable, to: busId, input: 'in' })) });
  else {
    const handed = new Set(sharesVoices ? [] : cables.map(keyOfCable));
    const kept = target.cables.filter((cable) => !handed.has(keyOfCable(cable)));
    units.set(to, { ...target, cables: [{ from: feed.id, output: 'out', to, input }, ...kept] });
  }
  return { ...plan, units: new Map(sourcesOf(units, [busId]).map((planned) => [planned.id, planned])) };
}

/** The cables at which a lone player, or a large graph without voices, latency or plugins, falls into two like parts. */
export function findHalves(plan: Plan): Cable[] | null {
  const all = [...plan.units.values()];
  if (
    all.map(({ unit }) => unit.role).join() === 'player,output' &&
    all[1].cables.length === 1 &&
    all[1].cables[0].input === 'in'
  )
    return all[1].cables;

  const total = all.reduce((sum, planned) => sum + workOf(planned), 0);
  const isPlain = ({ unit }: PlannedUnit): boolean =>
    (unit.role ?? 'output') === 'output' && !unit.latency && !unit.delayedInput && !unit.isPlugin;
  if (total < LEAST_WORK || !all.every(isPlain)) return null;

  // A unit that feeds several is counted for each, so the best guess is checked afterwards.
  const upstream = new Map<string, number>();
  let [best, distance]: [Cable[], number] = [[], Infinity];
  for (const planned of all) {
    let work = workOf(planned);
    for (const input of new Set(planned.cables.map((cable) => cable.input))) {
      const cables = planned.cables.filter((cable) => cable.input === input);
      const areMono = cables.every(({ from, output }) => !isStereoOutput(plan.units.get(from)!, output));
      const before = work;
      for (const [index, { from }] of cables.entries()) {
        work += upstream.get(from)!;
        const away = Math.abs(work - before - total / 2);
        if (areMono && away < distance) [best, distance] = [cables.slice(0, index + 1), away];
      }
    }
    upstream.set(planned.id, work);
  }
  if (best.length === 0) return null;

  const target = plan.units.get(best[0].to)!;
  const rest = new Map(plan.units).set(target.id, {
    ...target,
    cables: target.cables.filter((cable) => !best.includes(cable)),
  });
  const parts = [
    sourcesOf(
      plan.units,
      best.map(({ from }) => from),
    ),
    sourcesOf(
      rest,
      all.flatMap(({ id, unit }) => (unit.role === 'output' ? id : [])),
    ),
  ];
  const isShared = parts.every(
    (part) => part.reduce((sum, each) => sum + workOf(each), 0) <= LARGEST_SHARE * total,
  );
  return isShared && parts[1].some(({ id }) => id === target.id) ? best : null;
}
