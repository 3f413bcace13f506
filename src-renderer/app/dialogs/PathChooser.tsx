import { ArrowUp, File, Folder } from 'lucide-react';
import { type MouseEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { messageOf } from '#engine/errors.ts';
import { safeFileStem } from '#engine/formats/file-names.ts';
import type { FolderListing } from '#main/api/state.ts';
import { Button, IconButton } from '#renderer/controls/Button.tsx';
import { Dialog } from '#renderer/controls/Dialog.tsx';
import { DraftInput } from '#renderer/controls/DraftInput.tsx';
import { FieldGroup, TextField } from '#renderer/controls/fields.tsx';
import { call } from '../host/client.ts';
import type { PathRequest } from './path-request.ts';
import { askToChoose } from './question.ts';

type Entry = FolderListing['entries'][number];

const WORDING: Record<PathRequest['kind'], { title: string; button: string }> = {
  files: { title: 'Choose files', button: 'Open' },
  folder: { title: 'Choose a folder', button: 'Choose this folder' },
  project: { title: 'Open a project', button: 'Open' },
  save: { title: 'Save as', button: 'Save' },
};

/** A project is a folder on the disk, and one thing to its user. */
function entriesFor(kind: PathRequest['kind'], all: Entry[]): Entry[] {
  const isProject = ({ name, isFolder }: Entry): boolean => isFolder && /\.waveloom$/i.test(name);
  const entries = all.filter((entry) => entry.isFolder || kind === 'files' || kind === 'save');
  return kind === 'folder'
    ? entries
    : entries.map((entry) => (isProject(entry) ? { ...entry, isFolder: false } : entry));
}

let lastFolder: string | null = null;

function rememberFolder(listing: FolderListing): FolderListing {
  lastFolder = listing.path;
  return listing;
}

export function PathChooser({ request }: { request: PathRequest }): ReactNode {
  const { kind, startIn, answer } = request;
  const [name, setName] = useState(request.name);
  const [listing, setListing] = useState<FolderListing | null>(null);
  const [chosen, setChosen] = useState<string[]>([]);
  const [error, setError] = useState('');
  const latest = useRef<Promise<FolderListing>>(null);
  const entries = entriesFor(kind, listing?.entries ?? []);
  const picksEntries = kind === 'files' || kind === 'project';

  useEffect(() => {
    const first = call('listFolder', { path: startIn ?? lastFolder }).catch(() =>
      call('listFolder', { path: null }),
    );
    show(first);
  }, [startIn]);

  /** Listings may arrive in any order, and only the one that was asked for last counts. */
  function show(asked: Promise<FolderListing>): void {
    latest.current = asked;
    asked.then(
      (arrived) => latest.current === asked && setListing(arrived),
      (failure) => latest.current === asked && setError(messageOf(failure)),
    );
  }

  function open(path: string): void {
    setChosen([]);
    setError('');
    show(call('listFolder', { path }).then(rememberFolder));
  }

  function click({ path, isFolder, name: clicked }: Entry, { shiftKey, ctrlKey, metaKey }: MouseEvent): void {
    if (isFolder) return open(path);
    if (kind === 'save') return setName(clicked);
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

  async function submit(): Promise<void> {
    if (picksEntries) return answer(chosen);
    // A folder that was typed just before the click is still on its way.
    const folder = await latest.current?.catch(() => undefined);
    if (!folder) return;
    if (kind === 'folder') return answer([folder.path]);
    const extension = request.name.slice(request.name.lastIndexOf('.'));
    const fileName =
      safeFileStem(name.toLowerCase().endsWith(extension) ? name.slice(0, -extension.length) : name) +
      extension;
    const taken = folder.entries.find((entry) => entry.name.toLowerCase() === fileName.toLowerCase());
    if (taken?.isFolder) return setError(`“${taken.name}” already exists. Choose another name.`);
    if (
      taken &&
      !(await askToChoose(`Replace “${taken.name}”?`, 'A file of that name already exists.', ['Replace']))
    )
      return;
    answer([`${folder.path}/${fileName}`]);
  }

  return (
    <Dialog
      title={WORDING[kind].title}
      width={680}
      onClose={() => answer([])}
      onSubmit={() => void submit()}
      footer={
        <>
          <p className="form-error spacer" role="alert">
            {error}
          </p>
          <Button onClick={() => answer([])}>Cancel</Button>
          <Button isPrimary type="submit" disabled={picksEntries ? chosen.length === 0 : !listing}>
            {WORDING[kind].button}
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
              {listing.entries.length === 0 ? 'This folder is empty' : 'There is nothing to choose in here'}
            </p>
          )}
        </div>
      </div>
      {kind === 'save' && (
        <FieldGroup>
          <TextField
            label="Name"
            data-initial-focus
            value={name}
            onChange={setName}
            onFocus={({ target }) => target.setSelectionRange(0, name.lastIndexOf('.'))}
          />
        </FieldGroup>
      )}
    </Dialog>
  );
}
