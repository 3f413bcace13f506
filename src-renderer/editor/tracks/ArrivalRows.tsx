import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { TRACK_HEIGHT } from '#engine/project/document.ts';
import { splitIntoTracks } from '#engine/project/edits/add-audio.ts';
import type { Arrival } from '#main/api/state.ts';
import { send, useHost } from '#renderer/app/host/client.ts';
import { IconButton } from '#renderer/controls/Button.tsx';
import { Progress } from '#renderer/controls/Progress.tsx';
import { AmplitudeScale } from '../waveform/AmplitudeScale.tsx';
import { Waveform } from '../waveform/Waveform.tsx';
import { tinted } from './TrackRow.tsx';

/** A file of many channels shows its first few until it is whole. */
const ROWS_PER_ARRIVAL = 8;

/** Audio that is still being stored, drawn as far as it has come. */
export function ArrivalRows({ arrival }: { arrival: Arrival }): ReactNode {
  const { jobId, sampleRate, frames } = arrival;
  const progress = useHost(({ jobs }) => jobs.find(({ id }) => id === jobId)?.progress ?? 0);

  return splitIntoTracks(arrival)
    .slice(0, ROWS_PER_ARRIVAL)
    .map(({ name, source }) => {
      const channels = source.channelIds.length === 1 ? 1 : 2;
      const clips = [{ id: name, name, source, start: 0, offset: 0, frames }];
      const height = channels === 1 ? TRACK_HEIGHT.mono : TRACK_HEIGHT.stereo;
      return (
        <section
          key={name}
          className="track"
          style={{ height, ...tinted('grey') }}
          aria-label={`Arriving: ${name}`}
        >
          <div className="track-header">
            <div className="row track-title">
              <span className="track-name ellipsis">{name}</span>
              <IconButton
                icon={X}
                size="small"
                label={`Cancel ${name}`}
                onClick={() => send('cancelJob', { jobId })}
              />
            </div>
            <div className="row">
              <Progress label={`Progress of ${name}`} value={progress} />
            </div>
          </div>
          <AmplitudeScale channels={channels} />
          <div className="lane">
            <Waveform label={name} track={{ channels, clips, colour: 'grey' }} sampleRate={sampleRate} />
          </div>
        </section>
      );
    });
}
