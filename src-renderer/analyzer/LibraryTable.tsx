import { ArrowDown, ArrowUp, FileQuestion, Lock, TriangleAlert, Volume2 } from 'lucide-react';
import { type KeyboardEvent, memo, type MouseEvent, type ReactNode, useEffect, useRef } from 'react';
import {
  LIBRARY_COLUMN_KEYS,
  LIBRARY_COLUMNS,
  type LibraryColumn,
} from '#engine/analysis/library-columns.ts';
import { clamp } from '#engine/units/parameter.ts';
import type { LibraryRow } from '#main/api/library.ts';
import { chordOf } from '#renderer/app/commands/keys.ts';
import { WithContextMenu } from '#renderer/app/commands/WithContextMenu.tsx';
import { call, send, useHost } from '#renderer/app/host/client.ts';
import { showError } from '#renderer/app/messages.ts';
import { ROW_MENU } from './analyzer-commands.ts';
import { cellText } from './cell-text.ts';
import { chooseOnly, currentQuery, type Page, useChosen, useFilter } from './library-state.ts';

export const ROW_HEIGHT = 26;

function Heading({ column }: { column: LibraryColumn }): ReactNode {
  const sort = useHost(({ settings }) => settings.librarySort);
  const [isSorted, { label, isText }] = [sort.column === column, LIBRARY_COLUMNS[column]];
  const Arrow = sort.isDescending ? ArrowDown : ArrowUp;
  return (
    <div role="columnheader" aria-sort={isSorted ? (sort.isDescending ? 'descending' : 'ascending') : 'none'}>
      <button
        type="button"
        data-is-text={isText}
        onClick={() =>
          send('changeSettings', { librarySort: { column, isDescending: isSorted && !sort.isDescending } })
        }
      >
        {label}
        {isSorted && <Arrow size={12} />}
      </button>
    </div>
  );
}

async function chooseUpTo(index: number): Promise<void> {
  const all = await call('libraryIds', { query: currentQuery() });
  const anchor = Math.max(0, all.indexOf(useChosen.getState().current ?? NaN));
  useChosen.setState({
    ids: new Set(all.slice(Math.min(anchor, index), Math.max(anchor, index) + 1)),
    current: all[anchor] ?? null,
  });
}

function Row({
  row,
  index,
  columns,
}: {
  row: LibraryRow;
  index: number;
  columns: LibraryColumn[];
}): ReactNode {
  const { id, name, error, isMissing } = row;
  const isChosen = useChosen(({ ids }) => ids.has(id));
  const isHeard = useHost(({ library }) => library.audition?.id === id);

  function onPointerDown({ button, shiftKey, ctrlKey, metaKey }: MouseEvent): void {
    const others = [...useChosen.getState().ids].filter((other) => other !== id);
    if (shiftKey) chooseUpTo(index).catch(showError);
    else if (ctrlKey || metaKey)
      useChosen.setState({
        ids: new Set(isChosen ? others : [...others, id]),
        current: isChosen ? (others.at(-1) ?? null) : id,
        index,
      });
    else if (button === 0 || !isChosen) chooseOnly(id, index);
  }
  return (
    <div
      role="row"
      aria-rowindex={index + 2}
      aria-selected={isChosen}
      data-is-missing={isMissing === 1}
      style={{ top: index * ROW_HEIGHT }}
      onPointerDown={onPointerDown}
      onDoubleClick={() => send('audition', { id, from: 0 })}
    >
      <div role="gridcell" data-is-text>
        {isHeard && <Volume2 size={13} aria-label="Playing" />}
        {isMissing === 1 && <FileQuestion size={13} aria-label="Missing" />}
        {error !== null && <TriangleAlert size={13} className="library-fault" aria-label="Failed" />}
        <span className="ellipsis">{name}</span>
      </div>
      {error !== null && row.duration === null ? (
        <div role="gridcell" className="library-fault" data-is-text>
          <span className="ellipsis">{error}</span>
        </div>
      ) : (
        columns.map((column) => (
          <div key={column} role="gridcell" data-is-text={LIBRARY_COLUMNS[column].isText}>
            {column === 'bpm' && row.ownBpm !== null && <Lock size={11} aria-label="Locked" />}
            <span className="ellipsis">{cellText(row, column)}</span>
          </div>
        ))
      )}
    </div>
  );
}

/** Each page brings its rows anew, and most are as they were. */
const SteadyRow = memo(Row, (before, after) => JSON.stringify(before) === JSON.stringify(after));

/** Only the rows of `page` exist. `onScroll` gets the first that is in sight. */
export function LibraryTable({
  page,
  onScroll,
}: {
  page: Page;
  onScroll: (index: number) => void;
}): ReactNode {
  const { libraryColumns, librarySort } = useHost((state) => state.settings);
  const columns = LIBRARY_COLUMN_KEYS.filter((key) => key !== 'name' && libraryColumns.includes(key));
  const grid = useRef<HTMLDivElement>(null);
  const filter = useFilter();
  useEffect(() => {
    grid.current?.scrollTo({ top: 0 });
  }, [filter, librarySort]);

  function onKeyDown(event: KeyboardEvent): void {
    const { clientHeight, scrollTop } = grid.current!;
    const shown = Math.floor(clientHeight / ROW_HEIGHT) - 1;
    const steps: Record<string, number | undefined> = {
      Up: -1,
      Down: 1,
      PageUp: -shown,
      PageDown: shown,
      Home: -Infinity,
      End: Infinity,
    };
    const [step, { current, index: last }] = [steps[chordOf(event)], useChosen.getState()];
    if (step === undefined || page.found === 0) return;
    event.preventDefault();
    const place = page.rows.findIndex(({ id }) => id === current);
    const index = clamp((place < 0 ? last : page.start + place) + step, 0, page.found - 1);
    grid.current!.scrollTo({
      top: clamp(scrollTop, (index + 2) * ROW_HEIGHT - clientHeight, index * ROW_HEIGHT),
    });
    const near = index >= page.start ? page.rows.at(index - page.start) : undefined;
    if (near) chooseOnly(near.id, index);
    else
      call('libraryRows', { query: currentQuery(), start: index, count: 1 }).then(
        ({ rows }) => rows.forEach(({ id }) => chooseOnly(id, index)),
        showError,
      );
  }

  const widths = columns.map((key) => LIBRARY_COLUMNS[key].width);
  const layout = {
    '--columns': `minmax(0, 1fr) ${widths.map((width) => `${width}px`).join(' ')}`,
    '--least-width': `${widths.reduce((sum, width) => sum + width, LIBRARY_COLUMNS.name.width)}px`,
    '--row-height': `${ROW_HEIGHT}px`,
  };
  return (
    <div
      ref={grid}
      className="library-table figures"
      role="grid"
      aria-label="Library"
      aria-multiselectable
      aria-rowcount={page.found + 1}
      tabIndex={0}
      style={layout as object}
      onScroll={({ currentTarget }) => onScroll(Math.floor(currentTarget.scrollTop / ROW_HEIGHT))}
      onKeyDown={onKeyDown}
    >
      <div role="row" className="library-headings">
        {(['name', ...columns] as const).map((column) => (
          <Heading key={column} column={column} />
        ))}
      </div>
      <WithContextMenu groups={ROW_MENU}>
        <div role="rowgroup" style={{ height: page.found * ROW_HEIGHT }}>
          {page.rows.map((row, place) => (
            <SteadyRow key={row.id} row={row} index={page.start + place} columns={columns} />
          ))}
        </div>
      </WithContextMenu>
      {page.found === 0 && <p className="muted">No track passes the search and the filters.</p>}
    </div>
  );
}
