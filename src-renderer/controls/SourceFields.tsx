import type { ReactNode } from 'react';
import type { SoundParameter } from '#engine/units/declaration.ts';
import { storedSoundOf } from '#engine/units/sound-reference.ts';
import { call, useHost } from '#renderer/app/host/client.ts';
import { showError } from '#renderer/app/messages.ts';
import { shell } from '#renderer/app/shell/current-shell.ts';
import { SelectField } from './fields.tsx';

/** Fields for parameters that name a sound or a track. */

/** Asks for a file, and gives the parameter's value for it. Null if that is cancelled. */
export type SoundChooser = (key: string) => Promise<string | null>;

export function soundChooser(unit: string, isForMetronome: boolean): SoundChooser {
  return async (key) => {
    const [path] = await shell.chooseFiles();
    return path ? call('loadSound', { path, unit, key, isForMetronome }) : null;
  };
}

const FROM_FILE = '';

interface SoundProps {
  parameter: SoundParameter;
  value: string;
  chooseFile?: () => ReturnType<SoundChooser>;
  onChange: (value: string) => void;
}

export function SoundField({ parameter, value, chooseFile, onChange }: SoundProps): ReactNode {
  const stored = storedSoundOf(value);
  const choices = Object.entries(parameter.made).map(([key, { label }]): [string, string] => [key, label]);
  if (stored) choices.push([value, stored.name]);
  if (chooseFile) choices.push([FROM_FILE, 'From a file…']);
  function choose(choice: string): void {
    if (choice !== FROM_FILE) onChange(choice);
    else chooseFile!().then((reference) => reference !== null && onChange(reference), showError);
  }
  return (
    <SelectField
      label={parameter.label}
      title={parameter.help}
      value={value}
      choices={choices}
      onChange={choose}
    />
  );
}

interface TrackProps {
  label: string;
  help: string;
  noneLabel?: string;
  value: string;
  onChange: (trackId: string) => void;
}

export function TrackField({ label, help, noneLabel = 'None', value, onChange }: TrackProps): ReactNode {
  const tracks = useHost(({ project }) => project.tracks);
  const choices = [['', noneLabel] as const, ...tracks.map(({ id, name }) => [id, name] as const)];
  if (!choices.some(([id]) => id === value)) choices.push([value, 'A track that was removed']);
  return <SelectField label={label} title={help} value={value} choices={choices} onChange={onChange} />;
}
