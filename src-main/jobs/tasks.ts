import type { PluginCode, PluginFault } from '../plugins/compile.ts';
import type { Examine } from '../plugins/scan.ts';
import {
  analyzeExcerpt,
  analyzeFile,
  excerptOfFile,
  fingerprintFile,
  writeDemoFiles,
} from './analysis-tasks.ts';
import type { Checkpoint } from './checkpoint.ts';
import { cycleOfExcerpt, cycleOfFile, diagramToFile, diagramToSource } from './diagram-tasks.ts';
import { rebuildPeaks, spectrogramTile, spectrum } from './display-tasks.ts';
import { exportFiles } from './export-task.ts';
import { importDemoStem, importFile, importSound } from './import-task.ts';
import { render } from './render-task.ts';
import {
  importInstrument,
  importSamples,
  loopOfZone,
  sampleOfExcerpt,
  sampleOutline,
  saveInstrument,
} from './sampler-tasks.ts';

/** What a job worker can do. Inputs, details and results cross between threads, so they are plain data. */
export const TASKS = {
  importFile,
  importDemoStem,
  importSound,
  exportFiles,
  render,
  spectrum,
  spectrogramTile,
  rebuildPeaks,
  diagramToSource,
  diagramToFile,
  cycleOfFile,
  cycleOfExcerpt,
  importInstrument,
  importSamples,
  sampleOfExcerpt,
  saveInstrument,
  loopOfZone,
  sampleOutline,
  analyzeFile,
  analyzeExcerpt,
  fingerprintFile,
  excerptOfFile,
  writeDemoFiles,
};

type Tasks = typeof TASKS;
export type TaskName = keyof Tasks;
export type InputOf<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type OutputOf<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;
export type DetailOf<Name extends TaskName> =
  Parameters<Tasks[Name]>[1] extends Checkpoint<infer Detail> ? Detail : never;

export interface JobWorkerApi {
  run(name: TaskName, input: unknown): Promise<unknown>;
  cancel(): void;
  usePlugins(codes: readonly PluginCode[]): void;
  examine: Examine;
}

export interface JobWorkerEvents {
  report(progress: number, detail: unknown): void;
  pluginFailed(serial: number, fault: PluginFault): void;
}
