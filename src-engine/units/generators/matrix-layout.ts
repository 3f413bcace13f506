import type { PlainValue } from '../declaration.ts';

export const MATRIX_ROWS = [1, 2, 3] as const;
export type MatrixRow = (typeof MATRIX_ROWS)[number];
/** A row and then a column, each from 1. It ends the keys of that oscillator's parameters. */
export type MatrixCell = `${MatrixRow}${MatrixRow}`;

export const FREQUENCY_RANGES = { '20': '20 Hz', '200': '200 Hz', '2000': '2 kHz', '10000': '10 kHz' };
export const MAX_INDEX = { am: 1, fm: 20 };

export function cellsOfRow(row: MatrixRow): MatrixCell[] {
  return MATRIX_ROWS.map((column) => `${row}${column}` as const);
}

export const MATRIX_CELLS = MATRIX_ROWS.flatMap(cellsOfRow);

export interface ActiveRow {
  row: MatrixRow;
  cells: MatrixCell[];
  /** What its sum does: it modulates the next active row, or else it is heard. */
  use: 'am' | 'fm' | 'heard';
}

/** The rows that have an oscillator switched on, from the top. */
export function activeRows(values: Record<string, PlainValue>): ActiveRow[] {
  return MATRIX_ROWS.map((row) => ({ row, cells: cellsOfRow(row).filter((cell) => values[`on${cell}`]) }))
    .filter(({ cells }) => cells.length > 0)
    .map((active, index, all) => ({
      ...active,
      use: index === all.length - 1 ? 'heard' : (values[`mode${active.row}`] as 'am' | 'fm'),
    }));
}
