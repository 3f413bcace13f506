import { Search, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { MUSICAL_KEYS } from '#engine/analysis/musical-key.ts';
import { numberIn } from '#engine/formats/decimal.ts';
import { formatTime, parseTime } from '#renderer/app/text.ts';
import { IconButton } from '#renderer/controls/Button.tsx';
import { DraftInput } from '#renderer/controls/DraftInput.tsx';
import { Select } from '#renderer/controls/fields.tsx';
import { formatKey } from './cell-text.ts';
import { clearFilter, useFilter } from './library-state.ts';

const KEY_CHOICES = [
  [null, 'Any key'] as const,
  ...MUSICAL_KEYS.map(({ name }) => [name, formatKey(name)] as const),
];

const BOUNDED = {
  bpm: { label: 'BPM', parse: numberIn, format: String },
  integratedLufs: { label: 'LUFS', parse: numberIn, format: String },
  duration: {
    label: 'Length',
    parse: parseTime,
    format: (seconds: number) => formatTime(seconds, Number(seconds % 1 > 0)),
  },
};

function Bounds({ column }: { column: keyof typeof BOUNDED }): ReactNode {
  const [bounds, { label, parse, format }] = [useFilter((filter) => filter[column]), BOUNDED[column]];
  function commit(side: number, text: string): boolean {
    const value = text.trim() === '' ? null : parse(text);
    if (value !== undefined) useFilter.setState({ [column]: bounds.with(side, value) });
    return value !== undefined;
  }
  return (
    <div className="filter-bounds">
      <span className="caption">{label}</span>
      {['from', 'to'].map((word, side) => (
        <DraftInput
          key={word}
          className="input figures"
          aria-label={`${label} ${word}`}
          placeholder={word}
          value={bounds[side] === null ? '' : format(bounds[side])}
          onCommit={(text) => commit(side, text)}
        />
      ))}
    </div>
  );
}

export function FilterBar(): ReactNode {
  const filter = useFilter();
  return (
    <div className="toolbar filter-bar" role="search">
      <Search size={14} className="muted" />
      <input
        className="input"
        type="search"
        aria-label="Search the library"
        placeholder="Name, folder or tag"
        maxLength={500}
        spellCheck={false}
        value={filter.text}
        onChange={({ target }) => useFilter.setState({ text: target.value })}
      />
      <Select
        aria-label="Key"
        value={filter.key}
        choices={KEY_CHOICES}
        onChange={(key) => useFilter.setState({ key })}
      />
      <Bounds column="bpm" />
      <Bounds column="integratedLufs" />
      <Bounds column="duration" />
      <IconButton
        icon={X}
        label="Clear the filters"
        disabled={JSON.stringify(filter) === JSON.stringify(useFilter.getInitialState())}
        onClick={clearFilter}
      />
    </div>
  );
}
