import { ArrowUp, File, Folder } from 'lucide-react';
import { type MouseEvent, type ReactNode, useEffect, useState } from 'react';
import { messageOf } from '#engine/errors.ts';
import type { FolderListing } from '#main/api/state.ts';
import { Button, IconButton } from '#renderer/controls/Button.tsx';
import { Dialog } from '#renderer/controls/Dialog.tsx';
import { DraftInput } from '#renderer/controls/DraftInput.tsx';
import { call } from '../host/client.ts';
import type { PathRequest } from './path-request.ts';

type Entry = FolderListing['entries'][number];

let lastFolder: string | null = null;

function rememberFolder(listing: FolderListing): FolderListing {
  lastFolder = listing.path;
  return listing;
}

export function PathChooser({ request: { kind, startIn, answer } }: { request: PathRequest }): ReactNode {
  const [listing, setListing] = useState<FolderListing | null>(null);
  const [chosen, setChosen] = useState<string[]>([]);
  const [error, setError] = useState('');
  const entries = listing?.entries.filter(({ isFolder }) => isFolder || kind === 'files') ?? [];

  useEffect(() => {
    call('listFolder', { path: startIn ?? lastFolder })
      .catch(() => call('listFolder', { path: null }))
      .then(setListing, (failure) => setError(messageOf(failure)));
  }, [startIn]);

  function open(path: string): void {
    setChosen([]);
    setError('');
    call('listFolder', { path })
      .then(rememberFolder)
      .then(setListing, (failure) => setError(messageOf(failure)));
  }

  function click({ path, isFolder }: Entry, { shiftKey, ctrlKey, metaKey }: MouseEvent): void {
    if (isFolder) return open(path);
    const files = entries.filter((entry) => !entry.isFolder).map((entry) => entry.path);
    if (shiftKey && chosen.length > 0) {
      const ends = [files.indexOf(chosen[0]), files.indexOf(path)];
      setChosen(files.slice(Math.min(...ends), Math.max(...ends) + 1));
    } else if (ctrlKey || metaKey) {
      setChosen(files.filter((file) => chosen.includes(file) !== (file === path)));
    } else {
      setChosen([path]);
    }
  }

  const result = kind === 'folder' && listing ? [listing.path] : chosen;
  return (
    <Dialog
      title={kind === 'files' ? 'Choose files' : 'Choose a folder'}
      width={680}
      onClose={() => answer([])}
      onSubmit={() => answer(result)}
      footer={
        <>
          <p className="form-error spacer" role="alert">
            {error}
          </p>
          <Button onClick={() => answer([])}>Cancel</Button>
          <Button isPrimary type="submit" disabled={result.length === 0}>
            {kind === 'files' ? 'Open' : 'Choose this folder'}
          </Button>
        </>
      }
    >
      <div className="row">
        <IconButton
          icon={ArrowUp}
          label="Up one folder"
          disabled={!listing?.parent}
          onClick={() => open(listing!.parent!)}
        />
        <DraftInput className="input" aria-label="Folder" value={listing?.path ?? ''} onCommit={open} />
      </div>
      <div className="chooser">
        <nav aria-label="Places">
          {listing?.places.map(({ name, path }) => (
            <button key={path} type="button" aria-pressed={path === listing.path} onClick={() => open(path)}>
              {name}
            </button>
          ))}
        </nav>
        <div key={listing?.path} className="chooser-entries" role="group" aria-label="Contents">
          {entries.map((entry) => (
            <button
              key={entry.path}
              type="button"
              aria-pressed={entry.isFolder ? undefined : chosen.includes(entry.path)}
              // A folder opens on its first click, so the second of a double click must not act on what took its place.
              onClick={(event) =>
                event.detail < 2 ? click(entry, event) : chosen.includes(entry.path) && answer(chosen)
              }
            >
              {entry.isFolder ? <Folder size={14} /> : <File size={14} />}
              <span className="ellipsis">{entry.name}</span>
            </button>
          ))}
          {listing && entries.length === 0 && (
            <p className="muted">
              {kind === 'files' ? 'This folder is empty' : 'There are no folders in here'}
            </p>
          )}
        </div>
      </div>
    </Dialog>
  );
}
