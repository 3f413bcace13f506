import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { TempoRange } from '#engine/analysis/analyzer.ts';
import { describeError, errorCode } from '../describe-error.ts';
import type { InputOf, OutputOf } from '../jobs/tasks.ts';
import type { Catalogue, Entry } from './catalogue.ts';

export interface FileRequest {
  path: string;
  analyzers: readonly string[];
  tempoRange: TempoRange | null;
  /** By the id of a plugin, what changes when its code does. */
  versions: Record<string, string>;
  /** Measures it even if that has been done. */
  isForced: boolean;
}

export type RunTask = <Name extends 'fingerprintFile' | 'analyzeFile'>(
  name: Name,
  input: InputOf<Name>,
) => Promise<OutputOf<Name>>;
export type Outcome = 'analysed' | 'unchanged' | 'moved' | 'failed';

export function blankEntry(path: string | null, name: string): Entry {
  return {
    id: null,
    path,
    name,
    fingerprint: null,
    modifiedMs: null,
    size: null,
    error: null,
    runs: {},
    findings: { values: {}, curves: {}, extras: [] },
  };
}

/** What is known of a file with this content. A track whose own file is gone has moved here, and one that is still there is copied. */
function claim(catalogue: Catalogue, path: string, fingerprint: string): { entry: Entry; hasMoved: boolean } {
  const [own, twins] = [
    catalogue.entriesWith('path', path).at(0),
    catalogue.entriesWith('fingerprint', fingerprint),
  ];
  const moved = own ? undefined : twins.find((twin) => !existsSync(twin.path!));
  const known = twins.find((twin) => twin.id === own?.id) ?? moved ?? twins.at(0) ?? blankEntry(path, '');
  return {
    entry: { ...known, id: (own ?? moved)?.id ?? null, path, name: basename(path), fingerprint },
    hasMoved: moved !== undefined,
  };
}

async function update(catalogue: Catalogue, request: FileRequest, run: RunTask): Promise<Outcome> {
  const { path, tempoRange, isForced } = request;
  const { size, mtimeMs: modifiedMs } = await stat(path);
  const own = catalogue.entriesWith('path', path).at(0);
  const isUntouched = !isForced && own?.size === size && own.modifiedMs === modifiedMs;
  const fingerprint = (isUntouched && own.fingerprint) || (await run('fingerprintFile', { path }));
  const { entry, hasMoved } = claim(catalogue, path, fingerprint);
  // A move is stored before anything is awaited, or two copies could both claim the track.
  if (hasMoved) catalogue.store([entry]);

  const wanted = ['overview', 'format', ...request.analyzers].map(
    (id) => [id, id === 'tempo' ? JSON.stringify(tempoRange) : (request.versions[id] ?? '')] as const,
  );
  const due = wanted.filter(([id, settings]) => isForced || entry.runs[id] !== settings);
  if (due.length === 0) {
    if (isUntouched)
      catalogue.markMissing(
        catalogue.rows([own.id!]).flatMap(({ id, isMissing }) => (isMissing ? [id] : [])),
        false,
      );
    else catalogue.store([{ ...entry, size, modifiedMs, error: null }]);
    return hasMoved ? 'moved' : own ? 'unchanged' : 'analysed';
  }

  const { values, curves, warnings } = await run('analyzeFile', {
    path,
    analyzers: due.map(([id]) => id),
    tempoRange,
  });
  catalogue.store([
    {
      ...entry,
      size,
      modifiedMs,
      error: null,
      runs: { ...entry.runs, ...Object.fromEntries(due) },
      findings: {
        values: { ...entry.findings.values, ...values },
        curves: { ...entry.findings.curves, ...curves },
        extras: warnings.map((warning) => ['Warning', warning]),
      },
    },
  ]);
  return 'analysed';
}

/** Brings a file's row up to date with the least work. A file that fails keeps what was known of it, with the cause. */
export async function updateEntry(
  catalogue: Catalogue,
  request: FileRequest,
  run: RunTask,
  signal: AbortSignal,
): Promise<Outcome> {
  try {
    return await update(catalogue, request, run);
  } catch (error) {
    signal.throwIfAborted();
    const own = catalogue.entriesWith('path', request.path).at(0);
    if (own && errorCode(error) === 'ENOENT') catalogue.markMissing([own.id!], true);
    else
      catalogue.store([
        {
          ...(own ?? blankEntry(request.path, basename(request.path))),
          modifiedMs: null,
          error: describeError(error),
        },
      ]);
    return 'failed';
  }
}
