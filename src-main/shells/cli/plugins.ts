import { basename } from 'node:path';
import { Worker } from 'node:worker_threads';
import { bundlePath } from '../../built-files.ts';
import { Beacon } from '../../plugins/beacon.ts';
import { placeOfFault, type PluginFault } from '../../plugins/compile.ts';
import { writeNewPlugin } from '../../plugins/folder.ts';
import { PluginRuntime } from '../../plugins/runtime.ts';
import { scanPlugins } from '../../plugins/scan.ts';
import { pluginSupply } from '../../plugins/supply.ts';
import { SettingsFile } from '../../storage/settings-file.ts';
import { pluginFolder, userDataFolder } from '../../storage/user-data.ts';
import { printable, printError, printWarning } from './terminal.ts';

export function newPlugin(id: string): void {
  console.log(writeNewPlugin(pluginFolder(userDataFolder()), id));
}

/** For a command that works in this thread. A plugin that fails as it runs makes the exit code 1. */
export async function loadPlugins(): Promise<void> {
  const home = userDataFolder();
  const beacon = new Beacon();
  const watchdog = new Worker(bundlePath('watchdog-worker'), { workerData: beacon.memory });
  watchdog.unref();

  const told = new Set<string>();
  function onFault(serial: number, fault: PluginFault): void {
    const { file, loaded } = files.find((each) => each.serial === serial)!;
    const text = placeOfFault(file, fault);
    // A unit is named as it is silenced, and an operation as the command fails.
    if (loaded?.description.kind === 'analyzer' && !told.has(text)) printError(text);
    told.add(text);
    process.exitCode = 1;
  }
  const runtime = new PluginRuntime(beacon, onFault);
  const { pluginsSwitchedOff } = new SettingsFile(home).load().settings;
  const files = await scanPlugins(pluginFolder(home), pluginsSwitchedOff, [], (serial, path, text) => {
    watchdog.postMessage([serial, printable(basename(path))]);
    return runtime.examine(serial, path, text);
  });
  for (const { file, fault } of files) if (fault) printWarning(placeOfFault(file, fault));
  pluginSupply.codes = files.flatMap(({ loaded }) => loaded?.code ?? []);
  pluginSupply.failures.subscribe(({ serial, ...fault }) => onFault(serial, fault));
  runtime.use(pluginSupply.codes);
}
