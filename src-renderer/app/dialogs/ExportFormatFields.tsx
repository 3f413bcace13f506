import type { ReactNode } from 'react';
import { EXPORT_FORMATS, type SampleDepth } from '#engine/formats/audio/types.ts';
import {
  defaultMp3Bitrate,
  FORMAT_TRAITS,
  mp3Bitrates,
  nearestDepth,
  nearestSampleRate,
} from '#engine/formats/audio/write/format-traits.ts';
import type { Project } from '#engine/project/document.ts';
import type { ExportRequest } from '#main/api/commands.ts';
import { Checkbox, FieldGroup, SelectField } from '#renderer/controls/fields.tsx';
import { formatChannels, rateChoices } from '../text.ts';

export type FormatChoice = Pick<
  ExportRequest,
  'format' | 'sampleRate' | 'channels' | 'depth' | 'dither' | 'kilobitsPerSecond' | 'quality'
>;

const VORBIS_QUALITIES = Array.from({ length: 11 }, (_, quality): [number, string] => [
  quality,
  `${quality}${{ 0: ' (smallest)', 10: ' (best)' }[quality] ?? ''}`,
]);

function formatDepth(depth: SampleDepth): string {
  return depth.endsWith('f') ? `${parseInt(depth)}-bit float` : `${depth}-bit`;
}

/** Bit rates that suit mono and stereo alike, since an automatic channel count may give either. */
function bitratesFor({ sampleRate, channels }: FormatChoice): number[] {
  return mp3Bitrates(sampleRate, channels ?? 2).filter((rate) =>
    mp3Bitrates(sampleRate, channels ?? 1).includes(rate),
  );
}

/** The nearest that the format can hold. The wishes themselves are kept for the next format. */
export function fitToFormat(wish: FormatChoice): FormatChoice {
  const { format, kilobitsPerSecond } = wish;
  const fitted = {
    ...wish,
    sampleRate: nearestSampleRate(format, wish.sampleRate),
    depth: nearestDepth(format, wish.depth),
    channels: wish.channels && Math.min(wish.channels, FORMAT_TRAITS[format].maxChannels),
  };
  if (format !== 'mp3' || bitratesFor(fitted).includes(kilobitsPerSecond ?? 0)) return fitted;
  return { ...fitted, kilobitsPerSecond: defaultMp3Bitrate(fitted.sampleRate, fitted.channels ?? 2) };
}

interface Props {
  project: Project;
  choice: FormatChoice;
  onChange: (changes: Partial<FormatChoice>) => void;
}

export function ExportFormatFields({ project, choice, onChange }: Props): ReactNode {
  const { format, sampleRate, channels, depth, dither, kilobitsPerSecond, quality } = choice;
  const { depths, sampleRates, maxChannels } = FORMAT_TRAITS[format];
  const channelCounts = [...new Set([1, 2, project.outputChannels])].filter((count) => count <= maxChannels);

  return (
    <FieldGroup title="Format">
      <SelectField
        label="Format"
        value={format}
        choices={EXPORT_FORMATS.map((name) => [name, FORMAT_TRAITS[name].label])}
        onChange={(chosen) => onChange({ format: chosen })}
      />
      <SelectField
        label="Sample rate"
        value={sampleRate}
        choices={sampleRates ? rateChoices([], sampleRates) : rateChoices([project.sampleRate, sampleRate])}
        onChange={(chosen) => onChange({ sampleRate: chosen })}
      />
      <SelectField
        label="Channels"
        value={channels}
        choices={[
          [null, 'As the tracks need'],
          ...channelCounts.map((count) => [count, formatChannels(count)] as const),
        ]}
        onChange={(chosen) => onChange({ channels: chosen })}
      />
      {depths.length > 0 && (
        <SelectField
          label="Depth"
          value={depth}
          choices={depths.map((each) => [each, formatDepth(each)])}
          onChange={(chosen) => onChange({ depth: chosen })}
        />
      )}
      {depths.length > 0 && parseInt(depth) <= 24 && (
        <Checkbox
          label="Dither if rounding loses bits"
          checked={dither}
          onChange={(checked) => onChange({ dither: checked })}
        />
      )}
      {format === 'mp3' && (
        <SelectField
          label="Bit rate"
          value={kilobitsPerSecond ?? 0}
          choices={bitratesFor(choice).map((rate) => [rate, `${rate} kbit/s`])}
          onChange={(chosen) => onChange({ kilobitsPerSecond: chosen })}
        />
      )}
      {format === 'ogg' && (
        <SelectField
          label="Quality"
          value={quality ?? 0}
          choices={VORBIS_QUALITIES}
          onChange={(chosen) => onChange({ quality: chosen })}
        />
      )}
    </FieldGroup>
  );
}
