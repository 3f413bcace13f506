import { Emitter } from '../emitter.ts';
import type { PluginCode, PluginFault } from './compile.ts';

export interface PluginFailure extends PluginFault {
  serial: number;
  hasHung: boolean;
}

/** Between whoever reads the plugin folder, and the workers and the engine that this process starts. */
export const pluginSupply = {
  codes: [] as readonly PluginCode[],
  failures: new Emitter<PluginFailure>(),
};
