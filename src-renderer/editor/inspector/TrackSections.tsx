import type { ReactNode } from 'react';
import { gainToDecibels, SILENCE_DB } from '#engine/dsp/decibels.ts';
import { type Track, TRACK_COLOURS } from '#engine/project/document.ts';
import { OUTPUT_GAIN, TRACK_GAIN, TRACK_PAN } from '#engine/project/mix-parameters.ts';
import { panGain } from '#engine/dsp/pan-law.ts';
import { roundToStep } from '#engine/units/parameter.ts';
import { useHost } from '#renderer/app/host/client.ts';
import { formatChannels, formatRate } from '#renderer/app/text.ts';
import { OwnKnob } from '#renderer/automation/AutomationMenu.tsx';
import { Checkbox, Fact, FieldGroup } from '#renderer/controls/fields.tsx';
import { Knob } from '#renderer/controls/Knob.tsx';
import { InstrumentSection } from '#renderer/notes/InstrumentSection.tsx';
import { isInstrumentTrack } from '#renderer/notes/note-commands.ts';
import { changeTrack } from '../commands/track-commands.ts';
import { SpectrumFields } from '../spectra/SpectrumFields.tsx';
import { tinted } from '../tracks/tint.ts';
import { NameField } from './NameField.tsx';

function MixSection({ track }: { track: Track }): ReactNode {
  const outputChannels = useHost(({ project }) => project.outputChannels);
  const outputs = Array.from({ length: outputChannels }, (_, output) => output);
  // Switching to a gain for each output starts from the pan, so that nothing jumps.
  const gains = outputs.map((output) =>
    track.outputGainsDb
      ? (track.outputGainsDb.at(output) ?? SILENCE_DB)
      : roundToStep(OUTPUT_GAIN, Math.max(SILENCE_DB, gainToDecibels(panGain(track.pan, output)))),
  );

  return (
    <FieldGroup title="Mix">
      <div className="wide knobs" style={tinted(track.colour)}>
        <OwnKnob stripId={track.id} name="gainDb" parameter={TRACK_GAIN} stored={track.gainDb}>
          {(value) => (
            <Knob
              parameter={TRACK_GAIN}
              value={value}
              onChange={(gainDb) => changeTrack(track, { gainDb })}
            />
          )}
        </OwnKnob>
        {track.outputGainsDb ? (
          outputs.map((output) => (
            <Knob
              key={output}
              parameter={OUTPUT_GAIN}
              caption={`Output ${output + 1}`}
              name={`Gain on output ${output + 1}`}
              value={gains[output]}
              onChange={(gain) => changeTrack(track, { outputGainsDb: gains.with(output, gain) })}
            />
          ))
        ) : (
          <OwnKnob stripId={track.id} name="pan" parameter={TRACK_PAN} stored={track.pan}>
            {(value) => (
              <Knob parameter={TRACK_PAN} value={value} onChange={(pan) => changeTrack(track, { pan })} />
            )}
          </OwnKnob>
        )}
      </div>
      <div className="wide">
        <Checkbox
          label="A gain for each output"
          checked={track.outputGainsDb !== null}
          onChange={(isOn) => changeTrack(track, { outputGainsDb: isOn ? gains : null })}
        />
      </div>
    </FieldGroup>
  );
}

export function TrackSections({ track, rack }: { track: Track; rack: ReactNode }): ReactNode {
  const rates = [
    ...new Set(track.clips.flatMap(({ source }) => (source.midi ? [] : formatRate(source.sampleRate)))),
  ];
  return (
    <>
      <FieldGroup title="Track">
        <NameField label="Name" name={track.name} onChange={(name) => changeTrack(track, { name })} />
        <span className="muted">Colour</span>
        <div className="swatches" role="group" aria-label="Colour">
          {TRACK_COLOURS.map((colour) => (
            <button
              key={colour}
              type="button"
              style={tinted(colour)}
              aria-label={colour}
              aria-pressed={colour === track.colour}
              onClick={() => changeTrack(track, { colour })}
            />
          ))}
        </div>
        <Fact label="Audio">{[formatChannels(track.channels), ...rates].join(' · ')}</Fact>
      </FieldGroup>
      {isInstrumentTrack(track) && <InstrumentSection track={track} />}
      {track.spectrogram && (
        <FieldGroup title="Spectrogram">
          <SpectrumFields
            settings={track.spectrogram}
            onChange={(spectrogram) => changeTrack(track, { spectrogram })}
          />
        </FieldGroup>
      )}
      {rack}
      <MixSection track={track} />
    </>
  );
}
