import type { ReactNode } from 'react';
import type { Seconds } from '#engine/quantities.ts';
import { useTimeBase } from '#renderer/app/host/time-base.ts';
import { formatPosition, parsePosition } from '#renderer/app/positions.ts';
import { DraftInput } from '#renderer/controls/DraftInput.tsx';
import { selectTimes, useSelection } from './selection.ts';

interface Props {
  label: string;
  /** For assistive technology. */
  name: string;
  time: Seconds;
  isLength?: boolean;
  onChange: (time: Seconds) => void;
}

export function TimeField({ label, name, time, isLength, onChange }: Props): ReactNode {
  const timeBase = useTimeBase();
  return (
    <label className="time-field">
      <span className="caption">{label}</span>
      <DraftInput
        className="input figures"
        aria-label={name}
        value={formatPosition(timeBase, time, isLength)}
        onCommit={(text) => {
          const typed = parsePosition(timeBase, text, isLength);
          if (typed !== undefined) onChange(typed);
          return typed !== undefined;
        }}
      />
    </label>
  );
}

export function SelectionFields(): ReactNode {
  const { start, end } = useSelection();
  return (
    <>
      <TimeField
        label="Start"
        name="Selection start"
        time={start}
        onChange={(time) => selectTimes(time, Math.max(time, end))}
      />
      <TimeField
        label="End"
        name="Selection end"
        time={end}
        onChange={(time) => selectTimes(Math.min(start, time), time)}
      />
      <TimeField
        label="Length"
        name="Selection length"
        isLength
        time={end - start}
        onChange={(length) => selectTimes(start, start + length)}
      />
    </>
  );
}
