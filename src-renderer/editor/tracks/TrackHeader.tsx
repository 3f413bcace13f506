import { Ellipsis } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { modulesOf } from '#engine/graph/effect-graph.ts';
import { MAX_NAME_LENGTH } from '#engine/limits.ts';
import type { Track } from '#engine/project/document.ts';
import { TRACK_GAIN, TRACK_PAN } from '#engine/project/mix-parameters.ts';
import { MenuButton } from '#renderer/app/commands/MenuButton.tsx';
import { WithContextMenu } from '#renderer/app/commands/WithContextMenu.tsx';
import { useTelemetryListener } from '#renderer/app/host/telemetry.ts';
import { plural } from '#renderer/app/text.ts';
import { OwnKnob } from '#renderer/automation/AutomationMenu.tsx';
import { IconButton } from '#renderer/controls/Button.tsx';
import { DraftInput } from '#renderer/controls/DraftInput.tsx';
import { Fader } from '#renderer/controls/Fader.tsx';
import { Knob } from '#renderer/controls/Knob.tsx';
import { meterTravel } from '#renderer/controls/meter-ballistics.ts';
import { Tooltip } from '#renderer/controls/Tooltip.tsx';
import { useMeterReadings } from '#renderer/controls/use-meter-readings.ts';
import { changeTrack, TRACK_MENU } from '../commands/track-commands.ts';
import { pressTrackHeader } from '../gestures/header-gesture.ts';
import { selectTracks } from '../selection.ts';

function TrackMeter({ trackId }: { trackId: string }): ReactNode {
  const [readings, feed] = useMeterReadings();
  useTelemetryListener(({ trackPeaks }) => feed([{ peak: trackPeaks[trackId] ?? 0, rms: 0 }]));
  const peakDb = readings.at(0)?.peakDb ?? -Infinity;
  return (
    <div className="track-meter">
      <div data-clipped={peakDb > 0} style={{ scale: `1 ${meterTravel(peakDb)}` }} />
    </div>
  );
}

function TrackName({ track }: { track: Track }): ReactNode {
  const [isRenaming, setIsRenaming] = useState(false);
  if (!isRenaming) {
    return (
      <span className="track-name ellipsis" title={track.name} onDoubleClick={() => setIsRenaming(true)}>
        {track.name}
      </span>
    );
  }
  return (
    <span className="track-name" onBlur={() => setIsRenaming(false)}>
      <DraftInput
        ref={(input) => input?.focus()}
        aria-label="Track name"
        maxLength={MAX_NAME_LENGTH}
        value={track.name}
        onCommit={(name) => changeTrack(track, { name })}
      />
    </span>
  );
}

function TrackSwitch({
  track,
  field,
  label,
}: {
  track: Track;
  field: 'muted' | 'soloed';
  label: string;
}): ReactNode {
  return (
    <Tooltip text={label}>
      <button
        type="button"
        className={`track-switch ${field}-switch`}
        aria-label={`${label} ${track.name}`}
        aria-pressed={track[field]}
        onClick={() => changeTrack(track, { [field]: !track[field] })}
      >
        {label[0]}
      </button>
    </Tooltip>
  );
}

/** The least heights of a track at which its header has a second and a third row. */
const HEIGHT_FOR = { gain: 62, pan: 90 };

function TrackPan({ track }: { track: Track }): ReactNode {
  if (track.outputGainsDb) return <span className="muted">Gain per output</span>;
  return (
    <OwnKnob stripId={track.id} name="pan" parameter={TRACK_PAN} stored={track.pan}>
      {(value) => (
        <Knob
          isCompact
          parameter={TRACK_PAN}
          name={`Pan of ${track.name}`}
          value={value}
          onChange={(pan) => changeTrack(track, { pan })}
        />
      )}
    </OwnKnob>
  );
}

export function TrackHeader({ track, isSelected }: { track: Track; isSelected: boolean }): ReactNode {
  const moduleCount = track.effects ? modulesOf(track.effects).length : 0;
  const hasPanRow = track.height >= HEIGHT_FOR.pan;
  const selectForMenu = (): unknown => isSelected || selectTracks([track]);
  // They leave the first row to the name where they can.
  const switches = (
    <>
      <TrackSwitch track={track} field="muted" label="Mute" />
      <TrackSwitch track={track} field="soloed" label="Solo" />
    </>
  );
  return (
    <WithContextMenu groups={TRACK_MENU}>
      <div
        className="track-header"
        onPointerDown={(press) => pressTrackHeader(press, track)}
        onContextMenu={selectForMenu}
      >
        <div className="row track-title">
          <TrackName track={track} />
          {!hasPanRow && switches}
          <MenuButton groups={TRACK_MENU} onOpen={selectForMenu}>
            <IconButton icon={Ellipsis} size="small" label={`Menu of ${track.name}`} />
          </MenuButton>
        </div>
        {track.height >= HEIGHT_FOR.gain && (
          <OwnKnob stripId={track.id} name="gainDb" parameter={TRACK_GAIN} stored={track.gainDb}>
            {(value) => (
              <Fader
                parameter={TRACK_GAIN}
                name={`Gain of ${track.name}`}
                value={value}
                onChange={(gainDb) => changeTrack(track, { gainDb })}
              />
            )}
          </OwnKnob>
        )}
        {hasPanRow && (
          <div className="row track-pan">
            <TrackPan track={track} />
            <span className="spacer" />
            {moduleCount > 0 && (
              <span className="caption effects-badge" title={plural(moduleCount, 'effect')}>
                FX {moduleCount}
              </span>
            )}
            {switches}
          </div>
        )}
        <TrackMeter trackId={track.id} />
      </div>
    </WithContextMenu>
  );
}
