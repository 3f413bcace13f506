import { create } from 'zustand';
import { extensionOf } from '#engine/plugins/extensions.ts';
import { install } from '#engine/plugins/installed.ts';
import type { PluginState } from '#main/api/plugins.ts';
import { dismissMessage, useMessages } from '#renderer/app/messages.ts';

/** All that plugins declare, as text. The registries are no React state, so what shows them is keyed by this. */
export const useDeclarations = create<string>(() => '[]');

let errors: string[] = [];

/** An error that has been mended leaves the corner of the window. */
function dismissMended({ entries }: PluginState): void {
  const present = entries.flatMap(({ error }) => error ?? []);
  const mended = errors.filter((error) => !present.includes(error));
  for (const { id, text } of useMessages.getState())
    if (mended.some((error) => text.endsWith(error))) dismissMessage(id);
  errors = present;
}

/** The window gets what plugins declare, and never their code. */
export function followPlugins(plugins: PluginState): void {
  dismissMended(plugins);
  const descriptions = plugins.entries.flatMap(({ description }) => description ?? []);
  const text = JSON.stringify(descriptions);
  if (text === useDeclarations.getState()) return;
  install(descriptions.map((description) => extensionOf(description)));
  useDeclarations.setState(text, true);
}
