import { Library } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { Seconds } from '#engine/quantities.ts';
import { runCommand } from '#renderer/app/commands/command.ts';
import { CommandButton } from '#renderer/app/commands/CommandButton.tsx';
import { call, send, useHost } from '#renderer/app/host/client.ts';
import { usePlayhead } from '#renderer/app/host/playhead.ts';
import { plural } from '#renderer/app/text.ts';
import { Button } from '#renderer/controls/Button.tsx';
import { analyzerCommands as commands } from './analyzer-commands.ts';
import { FilterBar } from './FilterBar.tsx';
import { FindingsPlots } from './FindingsView.tsx';
import {
  followCurrentTrack,
  followFilter,
  type Page,
  useChosen,
  useCurrentTrack,
  useFilter,
  usePage,
} from './library-state.ts';
import { LibraryTable, ROW_HEIGHT } from './LibraryTable.tsx';
import { ColumnsButton, MeasureButton } from './SettingButtons.tsx';

/** Rows are fetched from a multiple of this, and this many past either end of the view. */
const PAGE_STEP = 20;
let hasCheckedFiles = false;

function Toolbar({ found, total }: Pick<Page, 'found' | 'total'>): ReactNode {
  const chosen = useChosen(({ ids }) => ids.size);
  const isMatching = useFilter(({ mixesWith }) => mixesWith !== null);

  return (
    <div className="toolbar">
      <CommandButton command={commands.addFiles} />
      <CommandButton command={commands.addFolder} />
      <MeasureButton />
      <span className="divider" />
      {(['audition', 'toEditor', 'toSampler', 'matches', 'again', 'remove'] as const).map((name) => (
        <CommandButton key={name} command={commands[name]} />
      ))}
      <span className="spacer" />
      <span className="muted figures library-count" role="status" aria-label="Tracks listed">
        {found < total && `${found.toLocaleString('en')} of `}
        {plural(total, 'track')}
        {isMatching && ' match'}
        {chosen > 1 && `, ${chosen.toLocaleString('en')} selected`}
      </span>
      <ColumnsButton />
    </div>
  );
}

function EmptyLibrary({ failure }: Pick<Page, 'failure'>): ReactNode {
  return (
    <div className="empty-workspace">
      <Library size={32} />
      <h2>
        {failure === null ? 'Drop files or folders here to measure them' : 'The library cannot be opened'}
      </h2>
      <p className="muted">
        {failure ?? 'Tempo, key, loudness and levels go into a library that you can search and sort.'}
      </p>
      <div className="row">
        {[commands.addFolder, commands.addDemo].map((command) => (
          <Button
            key={command.label}
            isPrimary={command === commands.addFolder}
            onClick={() => runCommand(command)}
          >
            {command.label}
          </Button>
        ))}
      </div>
    </div>
  );
}

function AuditionHead({ id, duration }: { id: number; duration: Seconds }): ReactNode {
  const [audition, time] = [useHost(({ library }) => library.audition), usePlayhead()];
  return (
    audition?.id === id &&
    time !== null && (
      <div className="audition-head" style={{ left: `${(100 * (audition.from + time)) / duration}%` }} />
    )
  );
}

function TrackPlots(): ReactNode {
  const track = useCurrentTrack();
  return (
    track?.findings.curves.waveform && (
      <FindingsPlots
        findings={track.findings}
        onSeek={(from) => send('audition', { id: track.row.id, from })}
      >
        <AuditionHead id={track.row.id} duration={Number(track.row.duration)} />
      </FindingsPlots>
    )
  );
}

export function AnalyzerWorkspace(): ReactNode {
  const [start, setStart] = useState(0);
  const page = usePage(start, Math.min(500, Math.ceil(screen.height / ROW_HEIGHT) + 3 * PAGE_STEP));
  useEffect(() => followCurrentTrack(), []);
  useEffect(() => followFilter(), []);
  useEffect(() => {
    // A library that cannot be opened says so in place of the table.
    if (!hasCheckedFiles) call('checkLibraryFiles', {}).catch(() => undefined);
    hasCheckedFiles = true;
  }, []);
  return (
    <main className="analyzer" aria-label="Analyzer">
      <Toolbar found={page?.found ?? 0} total={page?.total ?? 0} />
      {page?.total === 0 && <EmptyLibrary failure={page.failure} />}
      {page && page.total > 0 && (
        <>
          <FilterBar />
          <LibraryTable
            page={page}
            onScroll={(index) => setStart(Math.max(0, index - (index % PAGE_STEP) - PAGE_STEP))}
          />
          <TrackPlots />
        </>
      )}
    </main>
  );
}
