import { LIBRARY_COLUMN_KEYS } from '#engine/analysis/library-columns.ts';
import { MUSICAL_KEYS } from '#engine/analysis/musical-key.ts';
import type { ArgumentsOf } from '../api/commands.ts';
import type { LibraryQuery, LibraryRow, TrackFindings } from '../api/library.ts';
import type { Database, SqlValue } from './database.ts';
import { foldText, sqlOfFilter, sqlOfSort } from './query.ts';

const ROW = ['id', 'error', 'isMissing', 'ownBpm', ...LIBRARY_COLUMN_KEYS].join(', ');
const MEASURED = LIBRARY_COLUMN_KEYS.filter((key) => !['name', 'path', 'size', 'bpm'].includes(key));
const AMONG = 'id IN (SELECT value FROM json_each(?))';

/** A track as it is stored. */
export interface Entry {
  /** Null for one that is new. */
  id: number | null;
  path: string | null;
  name: string;
  fingerprint: string | null;
  modifiedMs: number | null;
  size: number | null;
  error: string | null;
  /** By analyzer, the settings with which it has run. */
  runs: Record<string, string>;
  findings: TrackFindings;
}

/** Flags by id are several times faster than a Set of a whole library. */
function onlyAmong(ids: readonly number[], wanted: readonly number[]): number[] {
  const flags = new Uint8Array(wanted.reduce((highest, id) => Math.max(highest, id), 0) + 1);
  for (const id of wanted) flags[id] = 1;
  return ids.filter((id) => flags[id] === 1);
}

/** The library's tracks. `onChange` follows each change. */
export class Catalogue {
  readonly #database: Database;
  readonly #onChange: () => void;
  /** Scrolling asks the same again and again. */
  #lastFound: { query: string; ids: number[] } | null = null;
  /** All ids, by the clause that ordered them. */
  readonly #sorted = new Map<string, number[]>();

  constructor(database: Database, onChange: () => void) {
    this.#database = database;
    this.#onChange = onChange;
  }

  get count(): number {
    const [all] = this.#sorted.values();
    return (
      all?.length ?? this.#database.rows<{ count: number }>('SELECT count(*) AS count FROM tracks')[0].count
    );
  }

  /** It reads the table in its own order and an index in its own, which is faster than sorting what passes. */
  find(query: LibraryQuery): number[] {
    if (this.#lastFound?.query === JSON.stringify(query)) return this.#lastFound.ids;
    const filter = sqlOfFilter(
      query,
      query.mixesWith === null ? undefined : this.rows([query.mixesWith]).at(0),
    );
    const order = sqlOfSort(query.sort);
    if (!this.#sorted.has(order)) this.#sorted.set(order, this.#ids(order));
    const ids = filter ? onlyAmong(this.#sorted.get(order)!, this.#ids(...filter)) : this.#sorted.get(order)!;
    this.#lastFound = { query: JSON.stringify(query), ids };
    return ids;
  }

  /** In the order asked, without those that are gone. */
  rows(ids: readonly number[]): LibraryRow[] {
    const found = new Map(
      this.#database
        .rows<LibraryRow>(`SELECT ${ROW} FROM tracks WHERE ${AMONG}`, JSON.stringify(ids))
        .map((row) => [row.id, row]),
    );
    return ids.flatMap((id) => found.get(id) ?? []);
  }

  entriesWith(column: 'id' | 'path' | 'fingerprint', value: SqlValue): Entry[] {
    return this.#database
      .rows<Omit<Entry, 'runs' | 'findings'> & { runs: string; findings: string }>(
        `SELECT id, path, name, fingerprint, modifiedMs, size, error, runs, findings FROM tracks JOIN findings USING (id) WHERE ${column} = ?`,
        value,
      )
      .map((row) => ({
        ...row,
        runs: JSON.parse(row.runs) as Entry['runs'],
        findings: JSON.parse(row.findings) as TrackFindings,
      }));
  }

  /** The user's own tempo stays. One that was removed meanwhile stays removed. */
  store(entries: readonly Entry[]): void {
    this.#change(() => entries.forEach((entry) => this.#write(entry)));
  }

  correctTempo({ ids, to }: ArgumentsOf<'correctTempo'>): void {
    const [own, value] =
      to === null ? ['?', null] : 'bpm' in to ? ['?', to.bpm] : ['round(bpm * ?, 2)', to.factor];
    this.#change(() =>
      this.#database.run(
        `UPDATE tracks SET ownBpm = ${own}, bpm = coalesce(${own}, measuredBpm) WHERE ${AMONG}`,
        value,
        value,
        JSON.stringify(ids),
      ),
    );
  }

  markMissing(ids: readonly number[], isMissing: boolean): void {
    if (ids.length > 0)
      this.#change(() =>
        this.#database.run(
          `UPDATE tracks SET isMissing = ? WHERE ${AMONG}`,
          Number(isMissing),
          JSON.stringify(ids),
        ),
      );
  }

  /** Some of the tracks that have files, from after an id. */
  filesAfter(id: number): Pick<LibraryRow, 'id' | 'path' | 'isMissing'>[] {
    return this.#database.rows(
      'SELECT id, path, isMissing FROM tracks WHERE id > ? AND +path NOT NULL ORDER BY id LIMIT 200',
      id,
    );
  }

  remove(ids: readonly number[]): void {
    this.#change(() => this.#database.run(`DELETE FROM tracks WHERE ${AMONG}`, JSON.stringify(ids)));
  }

  close(): void {
    this.#database.close();
  }

  /** One text crosses from SQLite far faster than as many rows. */
  #ids(clause: string, ...values: SqlValue[]): number[] {
    const [{ ids }] = this.#database.rows<{ ids: string }>(
      `SELECT json_group_array(id) AS ids FROM (SELECT id FROM tracks ${clause})`,
      ...values,
    );
    return JSON.parse(ids) as number[];
  }

  #change(work: () => unknown): void {
    this.#database.transaction(work);
    this.#lastFound = null;
    this.#sorted.clear();
    this.#onChange();
  }

  #write({ id, runs, findings, ...file }: Entry): void {
    const { values } = findings;
    const plain = (key: string): SqlValue => (Array.isArray(values[key]) ? null : (values[key] ?? null));
    const keyOrder = MUSICAL_KEYS.findIndex(({ name }) => name === values.key);
    const cells: Record<string, SqlValue> = {
      ...file,
      ...Object.fromEntries(MEASURED.map((key) => [key, plain(key)])),
      words: foldText(
        [file.path ?? file.name, ...['title', 'artist', 'album', 'genre'].map(plain)].join('\n'),
      ),
      keyOrder: keyOrder < 0 ? null : keyOrder,
      measuredBpm: plain('bpm'),
      isMissing: 0,
    };
    const [names, database] = [Object.keys(cells), this.#database];

    const bound = [...Object.values(cells), cells.measuredBpm];
    const stored =
      id ??
      database.run(
        `INSERT INTO tracks (${names.join(', ')}, bpm) VALUES (${bound.map(() => '?').join(', ')})`,
        ...bound,
      );
    if (id !== null)
      database.run(
        `UPDATE tracks SET ${names.map((name) => `${name} = ?`).join(', ')}, bpm = coalesce(ownBpm, ?) WHERE id = ?`,
        ...bound,
        id,
      );
    database.run(
      'INSERT OR REPLACE INTO findings SELECT id, ?, ? FROM tracks WHERE id = ?',
      JSON.stringify(runs),
      JSON.stringify(findings),
      stored,
    );
  }
}
