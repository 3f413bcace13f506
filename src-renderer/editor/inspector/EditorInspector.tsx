import type { ReactNode } from 'react';
import { MAX_OUTPUT_CHANNELS } from '#engine/limits.ts';
import { overlaps } from '#engine/project/clips.ts';
import { durationOf } from '#engine/project/document.ts';
import { edit, useHost } from '#renderer/app/host/client.ts';
import { formatChannels, formatTime, rateChoices } from '#renderer/app/text.ts';
import { Fact, FieldGroup, SelectField } from '#renderer/controls/fields.tsx';
import { Rack } from '#renderer/effects/Rack.tsx';
import { useRack, useRackStripId } from '#renderer/effects/strips.ts';
import { frameAt, useSelection } from '../selection.ts';
import { ClipSection } from './ClipSection.tsx';
import { HistorySection } from './HistorySection.tsx';
import './inspector.css';
import { TrackSections } from './TrackSections.tsx';

const BUS_WIDTHS = Array.from({ length: MAX_OUTPUT_CHANNELS - 1 }, (_, index) => index + 2);

function ProjectSection(): ReactNode {
  const project = useHost((state) => state.project);
  return (
    <FieldGroup title="Project">
      <SelectField
        label="Sample rate"
        value={project.sampleRate}
        choices={rateChoices([project.sampleRate])}
        onChange={(sampleRate) => edit({ type: 'setSampleRate', sampleRate })}
      />
      <SelectField
        label="Outputs"
        value={project.outputChannels}
        choices={BUS_WIDTHS.map((channels) => [channels, formatChannels(channels)])}
        onChange={(outputChannels) => edit({ type: 'setMaster', changes: { outputChannels } })}
      />
      <Fact label="Length">{formatTime(durationOf(project))}</Fact>
    </FieldGroup>
  );
}

export function EditorInspector(): ReactNode {
  const stripId = useRackStripId();
  const openUnitId = useRack(({ opened }) => (opened?.stripId === stripId ? opened.unitId : undefined));
  const track = useHost(({ project }) => project.tracks.find(({ id }) => id === stripId));
  const clip = useSelection(({ start }) =>
    track?.clips.findLast((each) => overlaps(each, { start: frameAt(start), end: frameAt(start) + 1 })),
  );
  const rack = (
    <Rack stripId={stripId} title={track ? 'Effects' : 'Master effects'} openUnitId={openUnitId} />
  );
  return (
    <>
      {track ? (
        <TrackSections key={track.id} track={track} rack={rack} />
      ) : (
        <>
          <FieldGroup title="Track">
            <p className="wide muted">Click a track to see its settings and effects.</p>
          </FieldGroup>
          {rack}
        </>
      )}
      {track && clip && <ClipSection key={clip.id} track={track} clip={clip} />}
      <ProjectSection />
      <HistorySection />
    </>
  );
}
