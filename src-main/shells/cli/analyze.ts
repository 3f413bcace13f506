import { analyze, type Analyzer, type Field, type Measurement } from '#engine/analysis/analyzer.ts';
import { ANALYZERS } from '#engine/analysis/registry.ts';
import { gainToDecibels } from '#engine/dsp/decibels.ts';
import { describeError } from '../../describe-error.ts';
import { readAudioFile } from '../../storage/audio-files.ts';
import { walkFiles } from '../../storage/folders.ts';
import { printable, printError, printWarning } from './terminal.ts';

export interface AnalyzeFlags {
  json?: boolean;
  only?: Analyzer[];
}

type Measurements = Record<string, Measurement>;

function formatMeasurement(value: Measurement, { unit }: Field): string {
  if (typeof value !== 'number') return printable(value ?? '-');
  if (unit === 'amplitude')
    return `${value.toFixed(6)} (${value > 0 ? gainToDecibels(value).toFixed(2) : '-inf'} dBFS)`;
  return `${Number(value.toFixed(3))} ${unit ?? ''}`.trim();
}

function formatTable(file: string, measurements: Measurements, analyzers: readonly Analyzer[]): string {
  const fields = analyzers.flatMap((analyzer) => Object.entries(analyzer.fields));
  const width = Math.max(...fields.map(([, { label }]) => label.length));
  const rows = fields.map(
    ([key, field]) => `  ${field.label.padEnd(width)}  ${formatMeasurement(measurements[key], field)}`,
  );
  return [printable(file), ...rows].join('\n');
}

export async function analyzePaths(paths: string[], { json, only }: AnalyzeFlags): Promise<void> {
  const analyzers = only ?? ANALYZERS;
  const results: object[] = [];
  const fail = (file: string, error: unknown): void => {
    printError(`${file}: ${describeError(error)}`);
    results.push({ file, error: describeError(error) });
    process.exitCode = 1;
  };

  for await (const file of walkFiles(paths, fail)) {
    try {
      await readAudioFile(file, (reader) => {
        const measurements = analyze(analyzers, reader.info, reader.blocks());
        const { warnings } = reader;
        for (const warning of warnings) printWarning(`${file}: ${warning}`);
        if (json) results.push({ file, ...measurements, ...(warnings.length > 0 && { warnings }) });
        else console.log(formatTable(file, measurements, analyzers));
      });
    } catch (error) {
      fail(file, error);
    }
  }
  if (json) console.log(JSON.stringify(results, null, 2));
}
