import { Download, Pencil, Trash2, User } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { safeFileStem } from '#engine/formats/file-names.ts';
import { MAX_PRESET_NAME_LENGTH, PRESET_EXTENSION, presetNameSchema } from '#engine/presets/preset-format.ts';
import type { PresetChoice } from '#main/api/effect-commands.ts';
import { askForValue } from '#renderer/app/dialogs/question.ts';
import { call, useHost } from '#renderer/app/host/client.ts';
import { showError } from '#renderer/app/messages.ts';
import { shell } from '#renderer/app/shell/current-shell.ts';
import { Button, IconButton } from '#renderer/controls/Button.tsx';
import { allPresets, isSamePreset, presetsMatching } from './preset-list.ts';
import './presets.css';

const [ALL, OWN] = ['All', 'Your own'];

async function rename({ name }: PresetChoice): Promise<void> {
  const parse = (text: string): string | undefined => presetNameSchema.safeParse(text).data;
  const to = await askForValue({
    title: 'Rename the preset',
    label: 'Name',
    initial: name,
    parse,
    hint: `A name has 1 to ${MAX_PRESET_NAME_LENGTH} characters.`,
  });
  if (to !== null && to !== name) await call('renamePreset', { name, to });
}

async function exportPreset({ name, isOwn }: PresetChoice): Promise<void> {
  const path = await shell.chooseSavePath(safeFileStem(name) + PRESET_EXTENSION);
  if (path !== null) await call('exportPreset', { preset: { name, isOwn }, path });
}

async function importPresets(): Promise<void> {
  for (const path of await shell.chooseFiles()) await call('importPreset', { path }).catch(showError);
}

function PresetActions({ preset }: { preset: PresetChoice }): ReactNode {
  return (
    <>
      {preset.isOwn && (
        <IconButton
          size="small"
          icon={Pencil}
          label={`Rename ${preset.name}`}
          onClick={() => rename(preset).catch(showError)}
        />
      )}
      {preset.isOwn && (
        <IconButton
          size="small"
          icon={Trash2}
          label={`Delete ${preset.name}`}
          onClick={() => call('deletePreset', { name: preset.name }).catch(showError)}
        />
      )}
      <IconButton
        size="small"
        icon={Download}
        label={`Export ${preset.name}`}
        onClick={() => exportPreset(preset).catch(showError)}
      />
    </>
  );
}

export function PresetBrowser({
  chosen,
  onChoose,
}: {
  chosen: PresetChoice | null;
  onChoose: (preset: PresetChoice) => void;
}): ReactNode {
  const presets = allPresets(useHost(({ ownPresets }) => ownPresets));
  const [typed, setTyped] = useState('');
  const [source, setSource] = useState(ALL);
  const shown = presetsMatching(presets, typed).filter(
    ({ category, isOwn }) => source === ALL || source === category || (source === OWN && isOwn),
  );
  const choose = ({ name, isOwn }: PresetChoice): void => onChoose({ name, isOwn });

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const next = step && shown[shown.findIndex((preset) => isSamePreset(preset, chosen)) + step];
    if (step) event.preventDefault();
    if (next) choose(next);
  }

  return (
    <div className="preset-browser">
      <div className="row">
        <input
          className="input"
          type="search"
          placeholder="Search by name, source or effect"
          aria-label="Search presets"
          data-initial-focus
          onKeyDown={onKeyDown}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
        <Button onClick={() => importPresets().catch(showError)}>Import…</Button>
      </div>
      <nav aria-label="Sources">
        {[ALL, OWN, ...new Set(presets.map(({ category }) => category))].map((each) => (
          <button
            key={each}
            type="button"
            className="list-row"
            aria-current={each === source}
            onClick={() => setSource(each)}
          >
            <span className="ellipsis">{each}</span>
          </button>
        ))}
      </nav>
      <ul aria-label="Presets">
        {shown.map((preset) => {
          const isChosen = isSamePreset(preset, chosen);
          return (
            <li
              key={`${preset.isOwn} ${preset.name}`}
              className="row"
              aria-current={isChosen}
              ref={isChosen ? (row) => row?.scrollIntoView({ block: 'nearest' }) : undefined}
            >
              <div className="spacer">
                <button
                  type="button"
                  className="row"
                  title={preset.modules}
                  onKeyDown={onKeyDown}
                  onClick={() => choose(preset)}
                >
                  <strong className="ellipsis">{preset.name}</strong>
                  {preset.isOwn && <User size={11} className="muted" />}
                </button>
                <span className="muted hint ellipsis">{preset.help}</span>
              </div>
              <PresetActions preset={preset} />
              <span className="caption ellipsis">{preset.category}</span>
            </li>
          );
        })}
        {shown.length === 0 && (
          <li className="muted">
            {source === OWN && !typed
              ? 'Effects that you save as a preset appear here.'
              : 'No preset matches.'}
          </li>
        )}
      </ul>
    </div>
  );
}
