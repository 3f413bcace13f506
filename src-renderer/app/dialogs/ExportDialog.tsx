import { type ReactNode, useEffect, useState } from 'react';
import { messageOf } from '#engine/errors.ts';
import { TAG_NAMES, type Tags } from '#engine/formats/audio/types.ts';
import { FORMAT_TRAITS } from '#engine/formats/audio/write/format-traits.ts';
import type { ExportRequest } from '#main/api/commands.ts';
import { Button } from '#renderer/controls/Button.tsx';
import { Dialog } from '#renderer/controls/Dialog.tsx';
import { Checkbox, FieldGroup, SelectField, TextField } from '#renderer/controls/fields.tsx';
import { selectedRange, useSelection } from '#renderer/editor/selection.ts';
import { call, useHost } from '../host/client.ts';
import { closeDialog } from '../layout.ts';
import { showError } from '../messages.ts';
import { shell } from '../shell/current-shell.ts';
import { formatTime, plural } from '../text.ts';
import { ExportFormatFields, fitToFormat, type FormatChoice } from './ExportFormatFields.tsx';

interface Form extends FormatChoice {
  files: ExportRequest['files'];
  extent: 'project' | 'selection';
  name: string;
  folder: string;
  tags: Tags;
  ringsOut: boolean;
  addsMetronome: boolean;
}

/** The next export starts from the last one's format and tags. */
let lastForm: Partial<Form> = {};

function rememberForm({ format, depth, dither, kilobitsPerSecond, quality, tags }: Form): void {
  lastForm = { format, depth, dither, kilobitsPerSecond, quality, tags };
}

function initialForm(): Form {
  const { project, settings, document } = useHost.getState();
  return {
    files: 'mix',
    extent: 'project',
    name: (document.path
      ? document.name
      : project.tracks.length === 1
        ? project.tracks[0].name
        : 'Mix'
    ).slice(0, 200),
    folder: settings.exportFolder ?? '',
    format: 'wav',
    sampleRate: project.sampleRate,
    channels: null,
    depth: '24',
    dither: true,
    quality: 6,
    tags: {},
    ringsOut: true,
    addsMetronome: false,
    ...lastForm,
  };
}

export function ExportDialog(): ReactNode {
  const project = useHost((state) => state.project);
  const { trackIds } = useSelection();
  const [form, setForm] = useState(initialForm);
  const [objection, setObjection] = useState<{ text: string; canReplace: boolean } | null>(null);
  // It arrives late, and so must not be written into a field that the user may be typing in.
  const [usualFolder, setUsualFolder] = useState('');
  const folder = form.folder.trim() === '' ? usualFolder : form.folder;
  const range = selectedRange();
  const choice = fitToFormat(form);

  useEffect(() => {
    call('listFolder', { path: null }).then(
      ({ path }) => setUsualFolder(path),
      () => undefined,
    );
  }, []);

  function change(changes: Partial<Form>): void {
    setForm((before) => ({ ...before, ...changes }));
    setObjection(null);
  }

  async function submit(replace: boolean): Promise<void> {
    const { files, name, ringsOut, addsMetronome } = form;
    const selection = form.extent === 'selection' && range ? { range, trackIds } : null;
    const tags = Object.fromEntries(Object.entries(form.tags).filter(([, text]) => text.trim() !== ''));
    try {
      const { existing } = await call('exportAudio', {
        ...choice,
        files,
        folder,
        name,
        selection,
        tags,
        replace,
        ringsOut,
        addsMetronome,
      });
      rememberForm(form);
      if (existing.length === 0) return closeDialog();
      const what =
        existing.length === 1
          ? `“${existing[0]}” already exists.`
          : `${existing.length} of these files already exist.`;
      setObjection({ text: what, canReplace: true });
    } catch (error) {
      setObjection({ text: messageOf(error), canReplace: false });
    }
  }

  const browse = (): void =>
    void shell.chooseFolder(folder || null).then((chosen) => chosen && change({ folder: chosen }), showError);
  const [extension] = FORMAT_TRAITS[form.format].extensions;
  const extents: [Form['extent'], string][] = [['project', 'The whole project']];
  if (range)
    extents.push([
      'selection',
      `The selection: ${formatTime(range.end - range.start)} of ${plural(trackIds.length, 'track')}`,
    ]);

  return (
    <Dialog
      title="Export audio"
      width={700}
      onClose={closeDialog}
      onSubmit={() => void submit(false)}
      footer={
        <>
          <p className="form-error spacer" role="alert">
            {objection?.text}
          </p>
          <Button onClick={closeDialog}>Cancel</Button>
          {objection?.canReplace && <Button onClick={() => void submit(true)}>Replace</Button>}
          <Button isPrimary type="submit" disabled={objection?.canReplace || !form.name.trim() || !folder}>
            Export
          </Button>
        </>
      }
    >
      <FieldGroup>
        <TextField
          label="Name"
          data-initial-focus
          maxLength={200}
          value={form.name}
          onChange={(name) => change({ name })}
        >
          <span className="muted">
            {form.files === 'tracks' ? `+ track number and name .${extension}` : `.${extension}`}
          </span>
        </TextField>
        <TextField
          label="Folder"
          value={form.folder}
          placeholder={usualFolder}
          onChange={(typed) => change({ folder: typed })}
        >
          <Button onClick={browse}>Browse…</Button>
        </TextField>
        <SelectField
          label="Range"
          value={form.extent}
          choices={extents}
          onChange={(extent) => change({ extent })}
        />
        <SelectField
          label="Files"
          value={form.files}
          choices={[
            ['mix', 'One file of the mix'],
            ['tracks', 'A file for each track that is not muted'],
          ]}
          onChange={(files) => change({ files })}
        />
        <div className="beside-label row export-switches">
          <Checkbox
            label="Let effects ring out"
            help="The file goes on past the end until echoes and reverbs have died away."
            checked={form.ringsOut}
            onChange={(ringsOut) => change({ ringsOut })}
          />
          {form.files === 'mix' && (
            <Checkbox
              label="Add the metronome"
              checked={form.addsMetronome}
              onChange={(addsMetronome) => change({ addsMetronome })}
            />
          )}
        </div>
      </FieldGroup>
      <div className="dialog-columns">
        <ExportFormatFields project={project} choice={choice} onChange={change} />
        <FieldGroup title="Tags">
          {TAG_NAMES.map((tag) => (
            <TextField
              key={tag}
              label={tag[0].toUpperCase() + tag.slice(1)}
              maxLength={10_000}
              value={form.tags[tag] ?? ''}
              onChange={(text) => change({ tags: { ...form.tags, [tag]: text } })}
            />
          ))}
        </FieldGroup>
      </div>
    </Dialog>
  );
}
