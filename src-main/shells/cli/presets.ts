import { buildGraph } from '#engine/graph/builder.ts';
import { isInstrument } from '#engine/graph/document.ts';
import { PRESETS } from '#engine/presets/registry.ts';

export function listPresets({ json }: { json?: boolean }): void {
  const listed = PRESETS.map(({ name, kind, category, help, build }) => ({
    name,
    kind,
    category,
    help,
    playsNotes: isInstrument(buildGraph(build)),
  }));
  if (json) return console.log(JSON.stringify(listed, null, 2));

  const width = Math.max(...listed.map(({ name }) => name.length));
  const headingOf = ({ kind, category }: (typeof listed)[number]): string => `${category} (${kind})`;
  const sections = [...new Set(listed.map(headingOf))].map((heading) => {
    const rows = listed.filter((preset) => headingOf(preset) === heading);
    return [heading, ...rows.map(({ name, help }) => `  ${name.padEnd(width)}  ${help}`)].join('\n');
  });
  console.log(sections.join('\n\n'));
}
