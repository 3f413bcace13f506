import type { ReactNode } from 'react';
import type { Clip, Track } from '#engine/project/document.ts';
import { fadeLengths } from '#engine/project/fades.ts';
import { CLIP_GAIN } from '#engine/project/mix-parameters.ts';
import type { NumberParameter } from '#engine/units/parameter.ts';
import { edit, useHost } from '#renderer/app/host/client.ts';
import { FieldGroup } from '#renderer/controls/fields.tsx';
import { Knob } from '#renderer/controls/Knob.tsx';
import { tinted } from '../tracks/tint.ts';
import { NameField } from './NameField.tsx';

/** The knobs reach this far. Longer fades are dragged by their handles. */
const LONGEST_FADE_MS = 10_000;

function fadeParameter(label: string, max: number): NumberParameter {
  return {
    kind: 'number',
    label,
    help: 'Length of the fade',
    unit: 'ms',
    min: 0,
    max,
    default: 0,
    scale: 'linear',
    step: 1,
  };
}

export function ClipSection({ track, clip }: { track: Track; clip: Clip }): ReactNode {
  const framesPerMs = useHost(({ project }) => project.sampleRate / 1000);
  const clipId = clip.id;
  const lengths = fadeLengths(clip);
  const longest = Math.max(
    1,
    Math.min(
      clip.frames / framesPerMs,
      Math.max(LONGEST_FADE_MS, lengths.fadeIn / framesPerMs, lengths.fadeOut / framesPerMs),
    ),
  );

  return (
    <FieldGroup title="Clip">
      <NameField
        label="Clip name"
        name={clip.name}
        onChange={(name) => edit({ type: 'setClip', clipId, changes: { name } })}
      />
      {!clip.source.midi && (
        <div className="wide knobs" style={tinted(track.colour)}>
          <Knob
            parameter={CLIP_GAIN}
            value={clip.gainDb}
            onChange={(gainDb) => edit({ type: 'setClip', clipId, changes: { gainDb } })}
          />
          {(['fadeIn', 'fadeOut'] as const).map((side) => (
            <Knob
              key={side}
              parameter={fadeParameter(side === 'fadeIn' ? 'Fade in' : 'Fade out', longest)}
              value={lengths[side] / framesPerMs}
              onChange={(ms) => edit({ type: 'setFade', clipId, side, frames: Math.round(ms * framesPerMs) })}
            />
          ))}
        </div>
      )}
    </FieldGroup>
  );
}
