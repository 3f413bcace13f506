import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

interface Entry {
  label: string;
  keys?: string[];
  groups?: Entry[][];
}

const INTRODUCTION = `# Shortcuts

\`npm run reference\` writes this page from the command registry. On a Mac, Ctrl is Cmd and Alt is Option.
Ctrl+K finds any command by its name.`;

const TITLES: Record<string, string> = { effects: 'Diagram of effects', matrix: 'AM/FM matrix' };

/** The registry is the window's code, so it is bundled without its styles and given a window that has nothing. */
async function loadMenus(): Promise<Record<string, Entry[]>> {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('../src-renderer/app/commands/registry.ts', import.meta.url))],
    bundle: true,
    write: false,
    format: 'esm',
    loader: { '.css': 'empty', '.svg': 'empty' },
    define: { 'window.desktop': 'true', 'process.env.NODE_ENV': '"production"' },
  });
  const url = `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`;
  return ((await import(url)) as { MENUS: Record<string, Entry[]> }).MENUS;
}

function rowsOf(entry: Entry): string[] {
  // These list what the project or the user has, and have no shortcuts.
  if (Object.getOwnPropertyDescriptor(entry, 'groups')?.get) return [];
  if (entry.groups) return entry.groups.flat().flatMap(rowsOf);
  const chords = (entry.keys ?? []).map((chord) => `\`${chord.replace('Mod', 'Ctrl')}\``);
  return chords.length > 0 ? [`| ${entry.label.replace('…', '')} | ${chords.join(', ')} |`] : [];
}

export async function shortcutReference(): Promise<string> {
  const contexts = Object.entries(await loadMenus()).map(([name, menus]) => ({
    title: TITLES[name] ?? name[0].toUpperCase() + name.slice(1),
    rows: menus.flatMap(rowsOf),
  }));
  const shared = contexts[0].rows.filter((row) => contexts.every(({ rows }) => rows.includes(row)));
  const sections = [
    { title: 'Everywhere', rows: shared },
    ...contexts.map(({ title, rows }) => ({ title, rows: rows.filter((row) => !shared.includes(row)) })),
  ].map(({ title, rows }) => [`## ${title}\n`, '| Command | Keys |', '| --- | --- |', ...rows].join('\n'));
  return [INTRODUCTION, ...sections].join('\n\n');
}
