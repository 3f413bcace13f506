import type { ReactNode } from 'react';
import { tracksEnd } from '#engine/project/document.ts';
import type { AudioParameter } from '#engine/units/declaration.ts';
import { useHost } from '#renderer/app/host/client.ts';
import { SelectField } from '#renderer/controls/fields.tsx';
import type { Selection } from '../selection.ts';
import { TimeField } from '../SelectionFields.tsx';

interface Props {
  parameter: AudioParameter;
  value: Selection | undefined;
  onChange: (value: Selection | undefined) => void;
}

/** A stretch of one track, as the other audio of an operation. */
export function AudioField({ parameter, value, onChange }: Props): ReactNode {
  const { tracks, sampleRate } = useHost(({ project }) => project);

  function chooseTrack(trackId: string | null): void {
    const track = tracks.find(({ id }) => id === trackId);
    const whole = track && {
      start: (track.clips.at(0)?.start ?? 0) / sampleRate,
      end: tracksEnd([track]) / sampleRate,
    };
    onChange(track && whole && { ...whole, ...value, trackIds: [track.id] });
  }

  return (
    <>
      <SelectField
        label={parameter.label}
        title={parameter.help}
        value={value?.trackIds[0] ?? null}
        choices={[[null, parameter.absentLabel], ...tracks.map(({ id, name }) => [id, name] as const)]}
        onChange={chooseTrack}
      />
      {value && (
        <div className="row beside-label">
          <TimeField
            label="From"
            name={`${parameter.label} from`}
            time={value.start}
            onChange={(start) => onChange({ ...value, start, end: Math.max(start, value.end) })}
          />
          <TimeField
            label="To"
            name={`${parameter.label} to`}
            time={value.end}
            onChange={(end) => onChange({ ...value, start: Math.min(value.start, end), end })}
          />
        </div>
      )}
    </>
  );
}
