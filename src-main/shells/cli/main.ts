import { Command, Option } from 'commander';
import manifest from '#package' with { type: 'json' };
import { SAMPLE_DEPTHS } from '#engine/formats/audio/types.ts';
import { describeError } from '../../describe-error.ts';
import { pluginFilesIn, pluginFolder, userDataFolder } from '../../storage/user-data.ts';
import type { AnalyzeFlags } from './analyze.ts';
import { collect, parseIds, parsePort, parseRate, parseSeconds, parseTempi } from './flag-values.ts';
import type { ProcessFlags } from './process.ts';
import type { RenderFlags } from './render.ts';
import { interruption, printError } from './terminal.ts';
import type { UnitsFlags } from './units.ts';

/** Each command is imported when it runs, so that none pays for loading the others. */

const program = new Command('waveloom')
  .description('A desktop audio workstation. With no command, opens the app.')
  .version(manifest.version)
  .argument('[FILE...]', 'a project to open, or audio files and folders to import')
  .action(async (files: string[]) => (await import('./app.ts')).openApp(files));

program
  .command('serve')
  .description('run the app for a browser, and print its URL')
  .argument('[FILE...]', 'a project to open, or audio files and folders to import')
  .option('--port <N>', 'the port on 127.0.0.1; 0 takes any free one', parsePort, 0)
  .action(async (files: string[], { port }: { port: number }) =>
    (await import('./serve.ts')).serve(files, port),
  );

program
  .command('play')
  .description('play audio, a project, a diagram or a preset through the output device, then exit')
  .argument('<FILE>')
  .option('--seconds <S>', 'stop after this long', parseSeconds)
  .action(async (file: string, { seconds }: { seconds?: number }) =>
    (await import('./play.ts')).play(file, seconds),
  );

function writingCommand(name: string, input: string): Command {
  return program
    .command(name)
    .argument(input)
    .argument('<OUT>', 'the file to write; its extension chooses the format')
    .option('--rate <HZ>', 'the sample rate to write', parseRate)
    .addOption(new Option('--bits <BITS>', 'the depth to write; f is floating point').choices(SAMPLE_DEPTHS))
    .option('--no-dither', 'round to the depth without dither');
}

writingCommand('process', '<IN>')
  .description('convert a file and apply operations and effects to it')
  .option('--preset <NAME|FILE>', 'apply an effect preset, before any --fx')
  .option('--fx <ID:name=value,...>', 'apply one of `waveloom units`; repeat it for a chain', collect)
  .action(async (input: string, output: string, flags: ProcessFlags) =>
    (await import('./process.ts')).processFile(input, output, flags),
  );

writingCommand('render', '<DOCUMENT>')
  .description('render a project, a diagram, an instrument or a preset to a file')
  .option('--seconds <S>', 'the length to write', parseSeconds)
  .option('--midi <FILE>', 'a Standard MIDI File for an instrument to play')
  .action(async (document: string, output: string, flags: RenderFlags) =>
    (await import('./render.ts')).renderDocument(document, output, flags),
  );

program
  .command('analyze')
  .description('measure files, or every file in folders')
  .argument('<PATH...>')
  .option('--json', 'print an array with one object for each file')
  .option('--only <IDS>', 'such as format,levels,loudness,tempo,key,pitch, or the id of a plugin', parseIds)
  .option('--tempo-range <LOW-HIGH>', 'the tempi to choose from, in BPM', parseTempi)
  .action(async (paths: string[], flags: AnalyzeFlags) =>
    (await import('./analyze.ts')).analyzePaths(paths, flags),
  );

program
  .command('units')
  .description('list the operations and the units of diagrams, with their parameters')
  .option('--json', 'print an array of declarations')
  .action(async (flags: UnitsFlags) => (await import('./units.ts')).listUnits(flags));

program
  .command('presets')
  .description('list the presets')
  .option('--json', 'print an array with one object for each')
  .action(async (flags: UnitsFlags) => (await import('./presets.ts')).listPresets(flags));

program
  .command('plugin')
  .description('work with plugins')
  .command('new')
  .description('write a working effect into the plugin folder, and print its path')
  .argument('<ID>')
  .action(async (id: string) => (await import('./plugins.ts')).newPlugin(id));

// The other commands have a host, which follows the plugin folder itself.
program.hook('preAction', async (_, command) => {
  if (
    ['process', 'render', 'analyze', 'units'].includes(command.name()) &&
    pluginFilesIn(pluginFolder(userDataFolder())).length > 0
  )
    await (await import('./plugins.ts')).loadPlugins();
});

program.parseAsync().catch((error: unknown) => {
  if (!interruption.hasHappened) printError(describeError(error));
  process.exitCode = interruption.hasHappened ? 130 : 1;
});
