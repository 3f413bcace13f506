import type { ReactNode } from 'react';
import type { Seconds } from '#engine/quantities.ts';
import { formatTime, parseTime } from '#renderer/app/text.ts';
import { DraftInput } from '#renderer/controls/DraftInput.tsx';
import { selectTimes, useSelection } from './selection.ts';

function TimeField({
  label,
  time,
  onChange,
}: {
  label: string;
  time: Seconds;
  onChange: (time: Seconds) => void;
}): ReactNode {
  return (
    <label className="time-field">
      <span className="caption">{label}</span>
      <DraftInput
        className="input figures"
        aria-label={`Selection ${label.toLowerCase()}`}
        value={formatTime(time)}
        onCommit={(text) => {
          const typed = parseTime(text);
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
      <TimeField label="Start" time={start} onChange={(time) => selectTimes(time, Math.max(time, end))} />
      <TimeField label="End" time={end} onChange={(time) => selectTimes(Math.min(start, time), time)} />
      <TimeField
        label="Length"
        time={end - start}
        onChange={(length) => selectTimes(start, start + length)}
      />
    </>
  );
}
