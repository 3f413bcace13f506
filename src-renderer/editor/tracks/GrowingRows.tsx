import { X } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { plainClip } from '#engine/project/clips.ts';
import { type TrackColour, usualHeight } from '#engine/project/document.ts';
import { type NewAudio, splitIntoTracks } from '#engine/project/edits/add-audio.ts';
import type { Arrival } from '#main/api/state.ts';
import { send, useHost } from '#renderer/app/host/client.ts';
import { formatTime } from '#renderer/app/text.ts';
import { IconButton } from '#renderer/controls/Button.tsx';
import { Progress } from '#renderer/controls/Progress.tsx';
import { LaneScale } from '../waveform/LaneScale.tsx';
import { Waveform } from '../waveform/Waveform.tsx';
import { tinted } from './tint.ts';

/** A file of many channels shows its first few until it is whole. */
const MOST_ROWS = 8;

interface Props {
  audio: NewAudio;
  colour: TrackColour;
  label: string;
  /** The second line of the header. */
  children: ReactNode;
}

/** Audio that is still being stored, drawn as far as it has come. */
function GrowingRows({ audio, colour, label, children }: Props): ReactNode {
  const start = Math.round(audio.at * audio.sampleRate);
  return splitIntoTracks(audio)
    .slice(0, MOST_ROWS)
    .map(({ name, source }) => {
      const channels = source.channelIds.length === 1 ? 1 : 2;
      const clips = [plainClip('', name, source, { start, end: start + source.frames })];
      return (
        <section
          key={name}
          className="track"
          style={{ height: usualHeight(channels), ...tinted(colour) }}
          aria-label={`${label}: ${name}`}
        >
          <div className="track-header">
            <span className="track-name ellipsis">{name}</span>
            <div className="row figures">{children}</div>
          </div>
          <LaneScale channels={channels} spectrogram={null} />
          <div className="lane">
            <Waveform
              isGrowing
              track={{ id: '', name, channels, clips, colour, envelope: [], spectrogram: null }}
              sampleRate={audio.sampleRate}
            />
          </div>
        </section>
      );
    });
}

export function ArrivalRows({ arrival }: { arrival: Arrival }): ReactNode {
  const { jobId, name } = arrival;
  const progress = useHost(({ jobs }) => jobs.find(({ id }) => id === jobId)?.progress ?? 0);
  return (
    <GrowingRows audio={arrival} colour="grey" label="Arriving">
      <Progress label={`Progress of ${name}`} value={progress} />
      <IconButton
        icon={X}
        size="small"
        label={`Cancel ${name}`}
        onClick={() => send('cancelJob', { jobId })}
      />
    </GrowingRows>
  );
}

export function TakeRow({ take }: { take: NewAudio }): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => {
    ref.current?.scrollIntoView({ block: 'nearest' });
  }, []);
  return (
    <div ref={ref}>
      <GrowingRows audio={take} colour="pink" label="Take">
        <span className="status-dot" data-status="unavailable" />
        {formatTime(take.frames / take.sampleRate, 1)}
      </GrowingRows>
    </div>
  );
}
