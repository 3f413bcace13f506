import { availableParallelism } from 'node:os';
import type { Measurements, TempoRange } from '#engine/analysis/analyzer.ts';
import { describeMeasurement } from '#engine/analysis/describe-measurement.ts';
import { allAnalyzers, allFields, USUAL_ANALYZERS } from '#engine/analysis/registry.ts';
import { InputError } from '#engine/errors.ts';
import { describeError } from '../../describe-error.ts';
import { analyzeFile } from '../../jobs/analysis-tasks.ts';
import { WorkerPool } from '../../jobs/worker-pool.ts';
import { walkFiles } from '../../storage/folders.ts';
import { interruption, printable, printError, printWarning, withProgress } from './terminal.ts';

export interface AnalyzeFlags {
  json?: boolean;
  only?: string[];
  tempoRange?: TempoRange;
}

type Result = { values: Measurements; warnings: readonly string[] } | { error: string };

function formatTable(file: string, values: Measurements): string {
  const fields = allFields();
  const width = Math.max(...Object.keys(values).map((key) => fields[key].label.length));
  const rows = Object.entries(values).map(
    ([key, value]) => `  ${fields[key].label.padEnd(width)}  ${describeMeasurement(value, fields[key])}`,
  );
  return [file, ...rows].map(printable).join('\n');
}

export async function analyzePaths(paths: string[], { json, only, tempoRange }: AnalyzeFlags): Promise<void> {
  const ids = allAnalyzers().map(({ id }) => id);
  const unknown = only?.find((id) => !ids.includes(id));
  if (unknown !== undefined)
    throw new InputError(`--only: there is no "${unknown}"; choose from ${ids.join(', ')}`);

  const files: { file: string; error?: string }[] = [];
  for await (const file of walkFiles(paths, (folder, error) =>
    files.push({ file: folder, error: describeError(error) }),
  ))
    files.push({ file });

  const [pool, { signal }] = [new WorkerPool(availableParallelism()), interruption];
  const wishes = { analyzers: only ?? USUAL_ANALYZERS.map(({ id }) => id), tempoRange: tempoRange ?? null };
  // One file is not worth starting a worker.
  const measure = (path: string): Promise<Result> =>
    (files.length === 1
      ? withProgress(path, (checkpoint) => analyzeFile({ path, ...wishes }, checkpoint))
      : pool.run('analyzeFile', { path, ...wishes }, AbortSignal.any([signal]), () => undefined)
    ).catch((error: unknown) => ({ error: describeError(error) }));
  const results = files.map(({ file, error }) =>
    error === undefined ? measure(file) : Promise.resolve({ error }),
  );

  const records: object[] = [];
  try {
    for (const [index, { file }] of files.entries()) {
      const result = await results[index];
      signal.throwIfAborted();
      if ('error' in result) {
        printError(`${file}: ${result.error}`);
        records.push({ file, ...result });
        process.exitCode = 1;
        continue;
      }
      const { values, warnings } = result;
      for (const warning of warnings) printWarning(`${file}: ${warning}`);
      if (json) records.push({ file, ...values, ...(warnings.length > 0 && { warnings }) });
      else console.log(formatTable(file, values));
    }
  } finally {
    await Promise.all(results);
    await pool.close();
  }
  if (json) console.log(JSON.stringify(records, null, 2));
}
