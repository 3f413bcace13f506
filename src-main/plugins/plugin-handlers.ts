import type { Handlers } from '../api/commands.ts';
import type { PLUGIN_COMMAND_SCHEMAS } from '../api/plugins.ts';
import type { Host } from '../host.ts';
import { openExternally } from '../open-externally.ts';
import { addExamples, writeNewPlugin } from './folder.ts';

export function pluginHandlers({ plugins }: Host): Pick<Handlers, keyof typeof PLUGIN_COMMAND_SCHEMAS> {
  return {
    rescanPlugins: () => plugins.rescan(),
    async openPluginFolder() {
      await plugins.rescan();
      await openExternally(plugins.folder);
    },
    addExamplePlugins() {
      addExamples(plugins.folder);
      return plugins.rescan();
    },
    newPlugin({ id }) {
      writeNewPlugin(plugins.folder, id);
      return plugins.rescan();
    },
  };
}
