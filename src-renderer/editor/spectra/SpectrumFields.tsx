import type { ReactNode } from 'react';
import { WINDOW_LABELS, WINDOW_NAMES } from '#engine/dsp/windows.ts';
import { FFT_SIZES, type SpectrogramSettings } from '#engine/spectra/spectrogram-layout.ts';
import { SelectField } from '#renderer/controls/fields.tsx';

export const DEFAULT_SPECTROGRAM: SpectrogramSettings = { scale: 'log', window: 'hann', size: 2048 };

export function SpectrumFields({
  settings,
  onChange,
}: {
  settings: SpectrogramSettings;
  onChange: (settings: SpectrogramSettings) => void;
}): ReactNode {
  return (
    <>
      <SelectField
        label="Scale"
        value={settings.scale}
        choices={[
          ['log', 'Logarithmic'],
          ['linear', 'Linear'],
        ]}
        onChange={(scale) => onChange({ ...settings, scale })}
      />
      <SelectField
        label="Window"
        value={settings.window}
        choices={WINDOW_NAMES.map((name) => [name, WINDOW_LABELS[name]])}
        onChange={(window) => onChange({ ...settings, window })}
      />
      <SelectField
        label="Size"
        value={settings.size}
        choices={FFT_SIZES.map((size) => [size, String(size)])}
        onChange={(size) => onChange({ ...settings, size })}
      />
    </>
  );
}
