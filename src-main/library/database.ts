import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'libsql';
import { InputError } from '#engine/errors.ts';

function indexesOn(columns: string): string {
  return columns
    .split(/\s+/)
    .map((column) => `CREATE INDEX by_${column} ON tracks (${column});`)
    .join('\n');
}

/**
 * Each brings the library from the version of its index to the next. One that has been released never changes.
 * `tracks` is kept narrow, since a search reads all of it. Every column that is sorted by has an index.
 */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE tracks (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    path TEXT UNIQUE, name TEXT NOT NULL COLLATE NOCASE, words TEXT NOT NULL,
    fingerprint TEXT, modifiedMs REAL, size INTEGER, error TEXT, isMissing INTEGER NOT NULL DEFAULT 0,
    title TEXT COLLATE NOCASE, artist TEXT COLLATE NOCASE, album TEXT COLLATE NOCASE, genre TEXT COLLATE NOCASE,
    duration REAL, measuredBpm REAL, ownBpm REAL, bpm REAL, key TEXT, keyOrder INTEGER,
    integratedLufs REAL, loudnessRange REAL, truePeakDbtp REAL, peak REAL, rms REAL, pitchHz REAL,
    bpmByEnergy REAL, bpmByBands REAL, bpmByCombTotal REAL, bpmByCombMean REAL,
    encoding TEXT, sampleRate INTEGER, channels INTEGER
  );
  ${indexesOn(`fingerprint name title artist album genre duration bpm keyOrder integratedLufs loudnessRange truePeakDbtp
    peak rms pitchHz bpmByEnergy bpmByBands bpmByCombTotal bpmByCombMean encoding sampleRate channels size`)}
  CREATE TABLE findings (
    id INTEGER PRIMARY KEY REFERENCES tracks ON DELETE CASCADE,
    runs TEXT NOT NULL, findings TEXT NOT NULL
  );`,
];

export type SqlValue = string | number | null;

/** A SQLite file in which what has been committed survives a crash or a power cut. */
export class Database {
  readonly #sqlite: Sqlite.Database;
  readonly #statements = new Map<string, Sqlite.Statement>();

  constructor(path: string, migrations: readonly string[] = MIGRATIONS) {
    mkdirSync(dirname(path), { recursive: true });
    this.#sqlite = new Sqlite(path);
    try {
      this.#sqlite.exec('PRAGMA busy_timeout = 5000');
      if (this.#version > migrations.length)
        throw new InputError(
          `it is of version ${this.#version}, from a newer Waveloom; this one reads up to ${migrations.length}`,
        );
      this.#sqlite.exec(
        'PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON; PRAGMA mmap_size = 268435456; PRAGMA temp_store = MEMORY',
      );
      this.transaction(() => {
        for (const migration of migrations.slice(this.#version))
          this.#sqlite.exec(`${migration}; PRAGMA user_version = ${this.#version + 1}`);
      });
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get #version(): number {
    return this.rows<{ user_version: number }>('PRAGMA user_version')[0].user_version;
  }

  rows<Row>(sql: string, ...values: SqlValue[]): Row[] {
    return this.#sqlite.prepare(sql).all(values) as Row[];
  }

  run(sql: string, ...values: SqlValue[]): number {
    if (!this.#statements.has(sql)) this.#statements.set(sql, this.#sqlite.prepare(sql));
    return Number(this.#statements.get(sql)!.run(values).lastInsertRowid);
  }

  /** Within another, it is part of that one. */
  transaction<Result>(work: () => Result): Result {
    if (this.#sqlite.inTransaction) return work();
    this.#sqlite.exec('BEGIN IMMEDIATE');
    try {
      const result = work();
      this.#sqlite.exec('COMMIT');
      return result;
    } finally {
      if (this.#sqlite.inTransaction) this.#sqlite.exec('ROLLBACK');
    }
  }

  close(): void {
    this.#statements.clear();
    this.#sqlite.close();
  }
}
