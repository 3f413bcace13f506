import type { ReactNode } from 'react';
import { formatValue, parseValue } from '#engine/units/parameter-text.ts';
import { clamp } from '#engine/units/parameter.ts';
import { DraftInput } from './DraftInput.tsx';
import './parameters.css';
import type { ParameterProps } from './use-parameter-control.ts';

interface Props extends ParameterProps {
  /** Given when it is a field with a label of its own. Otherwise the Tab key skips it for its knob or fader. */
  id?: string;
}

/** A parameter's value as text that can be typed over. */
export function ValueInput({ parameter, value, onChange, name, id }: Props): ReactNode {
  const role = id
    ? { id, className: 'input figures', title: parameter.help }
    : { className: 'value-input figures', tabIndex: -1, 'aria-label': `${name ?? parameter.label} value` };
  return (
    <DraftInput
      {...role}
      value={formatValue(parameter, value)}
      onCommit={(text) => {
        const typed = parseValue(parameter, text);
        if (typed !== undefined) onChange(clamp(typed, parameter.min, parameter.max));
        return typed !== undefined;
      }}
    />
  );
}
