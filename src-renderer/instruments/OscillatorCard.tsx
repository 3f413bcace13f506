import { Power } from 'lucide-react';
import type { ReactNode } from 'react';
import { FREQUENCY_RANGES, type MatrixCell } from '#engine/units/generators/matrix-layout.ts';
import { clamp, type NumberParameter } from '#engine/units/parameter.ts';
import { IconButton } from '#renderer/controls/Button.tsx';
import { Select } from '#renderer/controls/fields.tsx';
import { Knob } from '#renderer/controls/Knob.tsx';
import { declared, type MatrixValues, oscillatorAt, setMatrix, useSelectedCell } from './matrix-state.ts';

export const USE_LABELS = { am: 'AM', fm: 'FM', heard: 'Heard' };

export function OscillatorCard({ cell, values }: { cell: MatrixCell; values: MatrixValues }): ReactNode {
  const isSelected = useSelectedCell((selected) => selected === cell);
  const { name, isOn, use, frequency, index } = oscillatorAt(values, cell);
  const select = (): void => useSelectedCell.setState(cell, true);

  function knob(prefix: string, caption: string, parameter: NumberParameter, isIdle: boolean): ReactNode {
    const key = prefix + cell;
    return (
      <div data-idle={isIdle}>
        <Knob
          caption={caption}
          parameter={parameter}
          value={Math.min(values[key] as number, parameter.max)}
          onChange={(value) => setMatrix({ [key]: value })}
        />
      </div>
    );
  }

  function setRange(range: string): void {
    const { min, max } = oscillatorAt({ ...values, [`range${cell}`]: range }, cell).frequency;
    setMatrix({
      [`range${cell}`]: range,
      [`frequency${cell}`]: clamp(values[`frequency${cell}`] as number, min, max),
    });
  }

  return (
    <section
      className="oscillator"
      aria-label={`Oscillator ${name}`}
      data-on={isOn}
      data-use={use}
      data-selected={isSelected}
      onPointerDownCapture={select}
      onFocusCapture={select}
    >
      <div className="row">
        <IconButton
          size="small"
          icon={Power}
          label={`Switch oscillator ${name}`}
          aria-pressed={isOn}
          onClick={() => setMatrix({ [`on${cell}`]: !isOn })}
        />
        <strong className="figures">{name}</strong>
        <span className="caption spacer">{isOn ? USE_LABELS[use] : 'Off'}</span>
        <Select
          aria-label={`Range ${name}`}
          title="The top of the frequency knob and of the pad"
          value={values[`range${cell}`] as string}
          choices={Object.entries(FREQUENCY_RANGES)}
          onChange={setRange}
        />
      </div>
      <div className="oscillator-knobs">
        {knob('level', 'Level', declared(`level${cell}`), use === 'fm')}
        {knob('frequency', 'Frequency', frequency, false)}
        {knob('index', 'Index', index, use === 'heard')}
      </div>
    </section>
  );
}
