import type { ReactNode } from 'react';
import { formatValue, parseValue } from '#engine/units/parameter-text.ts';
import { clamp } from '#engine/units/parameter.ts';
import { DraftInput } from './DraftInput.tsx';
import './parameters.css';
import type { ParameterProps } from './use-parameter-control.ts';

/** A parameter's value as text that can be typed over. The Tab key skips it for its knob or fader. */
export function ValueInput({ parameter, value, onChange, name }: ParameterProps): ReactNode {
  return (
    <DraftInput
      className="value-input figures"
      tabIndex={-1}
      aria-label={`${name ?? parameter.label} value`}
      value={formatValue(parameter, value)}
      onCommit={(text) => {
        const typed = parseValue(parameter, text);
        if (typed !== undefined) onChange(clamp(typed, parameter.min, parameter.max));
        return typed !== undefined;
      }}
    />
  );
}
