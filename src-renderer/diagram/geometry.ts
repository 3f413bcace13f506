import type { Cable, Cell, GraphUnit } from '#engine/graph/document.ts';
import { inputKeysOf, outputKeysOf } from '#engine/graph/ports.ts';
import { isEffect } from '#engine/units/effect.ts';
import { findUnit } from '#engine/units/registry.ts';
import { isInUse } from '#engine/units/values.ts';

/** In CSS pixels at a zoom of 1. A unit sits in the top left of its cell, and cables run in what is left. */
export const CELL = { width: 192, height: 128 };
export const UNIT = { width: 144, tallest: 108, header: 24, row: 16, foot: 4 };
export const GUTTER = { width: CELL.width - UNIT.width, height: CELL.height - UNIT.tallest };
const MAX_ROWS = (UNIT.tallest - UNIT.header - UNIT.foot) / UNIT.row;

export interface Point {
  x: number;
  y: number;
}

export interface PortPlace {
  key: string;
  /** Of its centre, from the top of the unit. */
  y: number;
}

/** Where the ports of a unit are. */
export interface Face {
  inputs: PortPlace[];
  outputs: PortPlace[];
  rowHeight: number;
  height: number;
  /** An effect has a last row for its mix. */
  hasMix: boolean;
}

export function cornerOf({ x, y }: Cell): Point {
  return { x: x * CELL.width, y: y * CELL.height };
}

/** A cell reaches halfway into the gutters around its unit. */
export function cellAt({ x, y }: Point): Cell {
  return {
    x: Math.floor((x + GUTTER.width / 2) / CELL.width),
    y: Math.floor((y + GUTTER.height / 2) / CELL.height),
  };
}

function shownPorts(placed: GraphUnit, cables: readonly Cable[]): { inputs: string[]; outputs: string[] } {
  const cabled = new Set(cables.filter(({ to }) => to === placed.id).map(({ input }) => input));
  const unit = findUnit(placed.type);
  if (!unit) {
    const leaving = cables.filter(({ from }) => from === placed.id).map(({ output }) => output);
    return { inputs: [...cabled], outputs: [...new Set(leaving)] };
  }
  const outputs = outputKeysOf(unit);
  const shown = new Set([...Object.keys(unit.inputs), ...cabled]);
  const room = MAX_ROWS - Number(isEffect(unit)) - (outputs.length > 1 ? outputs.length : 0);
  for (const pin of unit.pins)
    if (shown.size < room && isInUse(unit.parameters, placed.values, pin)) shown.add(pin);
  return { inputs: inputKeysOf(unit).filter((key) => shown.has(key)), outputs };
}

/** A lone output shares the first row, so that a chain of units is joined by straight cables. */
export function faceOf(placed: GraphUnit, cables: readonly Cable[]): Face {
  const { inputs, outputs } = shownPorts(placed, cables);
  const firstInputRow = outputs.length > 1 ? outputs.length : 0;
  const unit = findUnit(placed.type);
  const hasMix = unit !== undefined && isEffect(unit);
  const rows = Math.max(1, firstInputRow + inputs.length) + Number(hasMix);
  const rowHeight = UNIT.row * Math.min(1, MAX_ROWS / rows);
  const placesFrom = (first: number, keys: string[]): PortPlace[] =>
    keys.map((key, index) => ({ key, y: UNIT.header + Math.round((first + index + 0.5) * rowHeight) }));
  return {
    inputs: placesFrom(firstInputRow, inputs),
    outputs: placesFrom(0, outputs),
    rowHeight,
    hasMix,
    height: UNIT.header + rows * rowHeight + UNIT.foot,
  };
}
