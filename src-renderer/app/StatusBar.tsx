import { MessageSquareText, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { BatchStatus } from '#renderer/analyzer/BatchStatus.tsx';
import { IconButton } from '#renderer/controls/Button.tsx';
import { Progress } from '#renderer/controls/Progress.tsx';
import { Tooltip } from '#renderer/controls/Tooltip.tsx';
import { MidiStatus } from '#renderer/midi/MidiStatus.tsx';
import { send, useHost } from './host/client.ts';
import { openDialog } from './layout.ts';
import { useMessages } from './messages.ts';
import { formatRate, plural } from './text.ts';

const JOBS_SHOWN = 2;

function DeviceStatus(): ReactNode {
  const audio = useHost((state) => state.audio);
  const underruns = useHost((state) => state.underruns);
  return (
    <div className="row" role="status" aria-label="Audio device">
      <button type="button" className="status-item figures" onClick={() => openDialog('settings')}>
        <span className="status-dot" data-status={audio.status} />
        <span className="ellipsis">
          {audio.status === 'connecting' && 'Opening the audio device…'}
          {audio.status === 'unavailable' && `No sound output: ${audio.reason}`}
          {audio.status === 'open' &&
            `${audio.device.name} · ${formatRate(audio.device.sampleRate)} · ${audio.device.blockFrames} frames`}
        </span>
      </button>
      {audio.status === 'unavailable' && (
        <button type="button" className="status-item link" onClick={() => send('reconnectAudio', {})}>
          Reconnect
        </button>
      )}
      {audio.status === 'open' && (
        <Tooltip text="Gaps in playback. A larger block size prevents them. Click to reset the count.">
          <button
            type="button"
            className="status-item figures"
            data-alert={underruns > 0}
            onClick={() => send('resetUnderruns', {})}
          >
            {plural(underruns, 'underrun')}
          </button>
        </Tooltip>
      )}
    </div>
  );
}

function JobList(): ReactNode {
  const jobs = useHost((state) => state.jobs);
  const cancelAll = (): void => jobs.toReversed().forEach(({ id }) => send('cancelJob', { jobId: id }));
  return (
    <div className="row" role="group" aria-label="Jobs">
      {jobs.slice(0, JOBS_SHOWN).map(({ id, label, progress }) => (
        <div key={id} className="row status-job">
          <span className="ellipsis">{label}</span>
          <Progress label={label} value={progress ?? 0} />
          <IconButton
            icon={X}
            size="small"
            label={`Cancel: ${label}`}
            onClick={() => send('cancelJob', { jobId: id })}
          />
        </div>
      ))}
      {jobs.length > JOBS_SHOWN && (
        <button type="button" className="status-item link figures" onClick={cancelAll}>
          Cancel all {jobs.length}
        </button>
      )}
    </div>
  );
}

export function StatusBar(): ReactNode {
  const messageCount = useMessages((messages) => messages.length);
  return (
    <footer className="status-bar">
      <DeviceStatus />
      <MidiStatus />
      <span className="spacer" />
      <BatchStatus />
      <JobList />
      <button type="button" className="status-item figures" onClick={() => openDialog('messages')}>
        <MessageSquareText size={12} />
        {plural(messageCount, 'message')}
      </button>
    </footer>
  );
}
