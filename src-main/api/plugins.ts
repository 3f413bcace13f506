import * as z from 'zod';
import type { PluginDescription } from '#engine/plugins/description.ts';
import { nothing } from './argument-schemas.ts';

export interface PluginEntry {
  file: string;
  /** These two are of the version that is in use, if one is. */
  serial: number | null;
  description: PluginDescription | null;
  /** With the file and the line. */
  error: string | null;
}

export interface PluginState {
  folder: string;
  entries: PluginEntry[];
}

export const PLUGIN_COMMAND_SCHEMAS = {
  rescanPlugins: nothing,
  openPluginFolder: nothing,
  addExamplePlugins: nothing,
  newPlugin: z.object({ id: z.string().max(100) }),
};
