import { messageOf } from '#engine/errors.ts';
import { checkGraph } from '#engine/graph/check-graph.ts';
import { type Cable, type Graph, type GraphUnit, keyOfCable } from '#engine/graph/document.ts';
import { addTo } from '#engine/graph/order.ts';
import { oneToACell } from '#engine/graph/placement.ts';
import { MAX_NAME_LENGTH } from '#engine/limits.ts';
import type { PlainValue } from '#engine/units/declaration.ts';
import { type DiaFile, type DiaUnit, parseDia } from './parse-dia.ts';

/** Gives the points of a table, or throws. A `wave` is a period and a `curve` has two ends. */
export type TableReader = (path: string, kind: 'wave' | 'curve') => Promise<number[]>;

const TIME_PORTS = new Set(['attack', 'decay', 'hold', 'release']);
const LONGEST_CLASS_NAME = 50;

function valuesOf({ known, value, channel }: DiaUnit, channels: number): Record<string, PlainValue> {
  if (known?.type === 'constant') return { value };
  if (known?.type !== 'output') return { ...known?.values };
  return { ...known.values, channels: channels === 1 ? 'mono' : channel % 2 === 0 ? 'left' : 'right' };
}

async function convertUnit(
  old: DiaUnit,
  index: number,
  file: DiaFile,
  readTable: TableReader,
  warnings: string[],
): Promise<GraphUnit> {
  const { known, className, x, y, tablePath } = old;
  const name = old.name.slice(0, MAX_NAME_LENGTH);
  const values = valuesOf(old, file.channels);
  let type = known?.type ?? `diasynth:${className.slice(0, LONGEST_CLASS_NAME)}`;
  if (!known) warnings.push(`"${name}" is a ${className} from a DiaSynth plugin, and stays silent`);
  if (known?.table) {
    const kind = type === 'wavetable' ? 'wave' : 'curve';
    try {
      values[known.table] = await readTable(tablePath, kind);
      if (kind === 'curve') values.source = 'drawing';
    } catch (error) {
      if (kind === 'wave') type = 'sine';
      const fallback = kind === 'wave' ? 'plays a sine' : 'leaves its input as it is';
      warnings.push(
        `"${name}" ${fallback}, as its table "${tablePath}" could not be read: ${messageOf(error)}`,
      );
    }
  }
  return { id: `${known ? type : 'placeholder'}-${index + 1}`, type, name, x, y, values };
}

/** Adds the units that make up for the differences between DiaSynth's ports and ours. */
function adapted(units: GraphUnit[], cables: Cable[]): Graph {
  const all = [...units];
  const helperFor = (
    { x, y }: GraphUnit,
    type: string,
    name: string,
    values: GraphUnit['values'],
  ): string => {
    all.push({ id: `${type}-${all.length + 1}`, type, name, x, y, values });
    return all[all.length - 1].id;
  };

  const byTarget = new Map<string, Cable[]>();
  for (const cable of cables) addTo(byTarget, cable.to, cable);
  const result: Cable[] = [];
  for (const unit of units) {
    const leading = byTarget.get(unit.id) ?? [];
    const isUnary = ['negate', 'reciprocal', 'rectify', 'normalizer', 'waveshaper'].includes(unit.type);
    if (isUnary && leading.length === 0)
      result.push({
        from: helperFor(unit, 'constant', '', { value: 1 }),
        output: 'out',
        to: unit.id,
        input: 'in',
      });

    const seen = new Set<string>();
    for (const cable of leading) {
      const gain = unit.type === 'envelope' && TIME_PORTS.has(cable.input) ? 1000 : 1;
      // Cables add, so one that is listed twice needs a way of its own.
      if (gain === 1 && !seen.has(keyOfCable(cable))) result.push(cable);
      else {
        const scaler = helperFor(unit, 'multiply', gain === 1 ? '' : 'Seconds to ms', { b: gain });
        result.push({ ...cable, to: scaler, input: 'a' }, { ...cable, from: scaler });
      }
      seen.add(keyOfCable(cable));
    }
  }
  return { units: oneToACell(all), cables: result };
}

export async function importDia(
  bytes: Uint8Array,
  readTable: TableReader,
): Promise<{ graph: Graph; warnings: string[] }> {
  const file = parseDia(bytes);
  const warnings =
    file.channels > 2 ? [`its ${file.channels} channels go to the left and the right in turn`] : [];
  const units: GraphUnit[] = [];
  for (const [index, unit] of file.units.entries())
    units.push(await convertUnit(unit, index, file, readTable, warnings));
  const cables = file.cables.map(({ from, to, port }) => ({
    from: units[from].id,
    output: 'out',
    to: units[to].id,
    input: file.units[to].known?.ports[port] ?? `in${port + 1}`,
  }));
  const graph = adapted(units, cables);
  checkGraph(graph);
  return { graph, warnings };
}
