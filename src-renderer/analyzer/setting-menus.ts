import type { Analyzer } from '#engine/analysis/analyzer.ts';
import { LIBRARY_COLUMN_KEYS, LIBRARY_COLUMNS } from '#engine/analysis/library-columns.ts';
import { CLASSIC_TEMPO_METHODS, USUAL_ANALYZERS } from '#engine/analysis/registry.ts';
import { parseTempoRange, TEMPO_RANGE_RULE } from '#engine/analysis/tempo/tempo-range.ts';
import { installed } from '#engine/plugins/installed.ts';
import type { Settings } from '#main/api/settings.ts';
import type { Command, Submenu } from '#renderer/app/commands/command.ts';
import { askForValue } from '#renderer/app/dialogs/question.ts';
import { call, useHost } from '#renderer/app/host/client.ts';

const settings = (): Settings => useHost.getState().settings;

function switched<Item>(all: readonly Item[], items: readonly Item[], isOn: boolean): Item[] {
  return [...all.filter((item) => !items.includes(item)), ...(isOn ? items : [])];
}

/** A classic tempo method is ticked to be compared, so its column comes and goes with it. */
function measuring(analyzer: Analyzer): Command {
  const { id, label, fields } = analyzer;
  const isChecked = (): boolean => settings().analyzers.includes(id);
  const columns = CLASSIC_TEMPO_METHODS.includes(analyzer)
    ? LIBRARY_COLUMN_KEYS.filter((key) => Object.hasOwn(fields, key))
    : [];
  return {
    label,
    isChecked,
    run: () =>
      call('changeSettings', {
        analyzers: switched(settings().analyzers, [id], !isChecked()),
        libraryColumns: switched(settings().libraryColumns, columns, !isChecked()),
      }),
  };
}

const tempoRange: Command = {
  label: 'Tempo range…',
  async run() {
    const { tempoRange: now } = settings();
    const answer = await askForValue({
      title: 'Tempo range',
      label: 'BPM',
      initial: now ? `${now.lowest}-${now.highest}` : 'any',
      parse: (text) => (/^\s*(any)?\s*$/i.test(text) ? 'any' : parseTempoRange(text)),
      hint: `${TEMPO_RANGE_RULE}. Type one such as 90-180, or "any"`,
    });
    if (answer !== null) await call('changeSettings', { tempoRange: answer === 'any' ? null : answer });
  },
};

export const MEASUREMENT_MENU: Submenu = {
  label: 'Measure',
  get groups() {
    const ticks = [
      USUAL_ANALYZERS.filter(({ id }) => id !== 'format'),
      CLASSIC_TEMPO_METHODS,
      installed.analyzers,
    ];
    return [...ticks.filter(({ length }) => length > 0).map((group) => group.map(measuring)), [tempoRange]];
  },
};

export const COLUMN_MENU: Submenu = {
  label: 'Columns',
  groups: [
    LIBRARY_COLUMN_KEYS.filter((key) => key !== 'name').map((key) => {
      const isChecked = (): boolean => settings().libraryColumns.includes(key);
      return {
        label: LIBRARY_COLUMNS[key].label,
        isChecked,
        run: () =>
          call('changeSettings', {
            libraryColumns: switched(settings().libraryColumns, [key], !isChecked()),
          }),
      };
    }),
  ],
};
