import { buildGraph } from '#engine/graph/builder.ts';
import { isInstrument } from '#engine/graph/document.ts';
import { PRESETS } from '#engine/presets/registry.ts';
import { listOwnPresets } from '../../storage/preset-files.ts';
import { userDataFolder } from '../../storage/user-data.ts';
import { printable, printWarning } from './terminal.ts';

export function listPresets({ json }: { json?: boolean }): void {
  const own = listOwnPresets(userDataFolder());
  own.warnings.forEach(printWarning);
  const listed = [
    ...PRESETS.map(({ name, kind, category, help, build }) => ({
      name,
      kind,
      category,
      help,
      playsNotes: isInstrument(buildGraph(build)),
    })),
    ...own.presets.map(({ name, category, path }) => ({
      name,
      kind: 'effect',
      category,
      help: 'One of your own.',
      playsNotes: false,
      path,
    })),
  ];
  if (json) return console.log(JSON.stringify(listed, null, 2));

  const width = Math.max(...listed.map(({ name }) => name.length));
  const headingOf = ({ kind, category }: (typeof listed)[number]): string => `${category} (${kind})`;
  const sections = [...new Set(listed.map(headingOf))].map((heading) => {
    const rows = listed.filter((preset) => headingOf(preset) === heading);
    return [heading, ...rows.map(({ name, help }) => `  ${name.padEnd(width)}  ${help}`)]
      .map(printable)
      .join('\n');
  });
  console.log(sections.join('\n\n'));
}
