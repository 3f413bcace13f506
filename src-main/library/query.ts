import { keysThatMixWith } from '#engine/analysis/musical-key.ts';
import type { LibraryQuery, LibraryRow } from '../api/library.ts';
import type { SqlValue } from './database.ts';

/** What a turntable's pitch control reaches. */
const TEMPO_REACH = 0.06;

/** Without case or accents. */
export function foldText(text: string): string {
  return text.normalize('NFKD').replaceAll(/\p{M}/gu, '').toLowerCase();
}

type Condition = [sql: string, ...values: SqlValue[]];

function mixingWith({ id, key, bpm }: LibraryRow): Condition[] {
  const conditions: Condition[] = [];
  if (typeof key === 'string')
    conditions.push(['key IN (?, ?, ?, ?)', ...keysThatMixWith(key).map(({ name }) => name)]);
  if (typeof bpm === 'number')
    conditions.push([
      'min(abs(bpm / ? - 1), abs(bpm / ? - 1), abs(bpm / ? - 1)) <= ?',
      bpm / 2,
      bpm,
      2 * bpm,
      TEMPO_REACH,
    ]);
  return conditions.length > 0 ? conditions : [['id = ?', id]];
}

/** Null if every track passes. The user's text is only ever a bound value. */
export function sqlOfFilter(query: LibraryQuery, model: LibraryRow | undefined): Condition | null {
  const conditions: Condition[] = [
    ...(['bpm', 'integratedLufs', 'duration'] as const).flatMap((column) =>
      query[column].flatMap((bound, side): Condition[] =>
        bound === null ? [] : [[`${column} ${side === 0 ? '>=' : '<='} ?`, bound]],
      ),
    ),
    ...(query.key === null ? [] : [['key = ?', query.key] satisfies Condition]),
    ...(model ? mixingWith(model) : []),
    ...foldText(query.text)
      .split(/\s+/)
      .filter(Boolean)
      .map((word): Condition => ['instr(words, ?)', word]),
  ];
  if (conditions.length === 0) return null;
  return [
    `NOT INDEXED WHERE ${conditions.map(([sql]) => sql).join(' AND ')}`,
    ...conditions.flatMap(([, ...values]) => values),
  ];
}

/** The column comes from a fixed list. */
export function sqlOfSort({ column, isDescending }: LibraryQuery['sort']): string {
  return `ORDER BY ${column === 'key' ? 'keyOrder' : column} ${isDescending ? 'DESC' : 'ASC'} NULLS LAST`;
}
