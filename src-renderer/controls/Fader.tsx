import type { ReactNode } from 'react';
import { travelOf } from '#engine/units/parameter.ts';
import './parameters.css';
import { Tooltip } from './Tooltip.tsx';
import { type ParameterProps, useParameterControl } from './use-parameter-control.ts';
import { ValueInput } from './ValueInput.tsx';

/** It moves by as much as the pointer does, and never jumps to a click, which could be very loud. */
export function Fader(props: ParameterProps): ReactNode {
  const { parameter } = props;
  const { shown, sliderProps } = useParameterControl(
    props,
    (right, _up, control) => right / control.clientWidth,
  );
  const percentAt = (value: number): string => `${100 * travelOf(parameter, value)}%`;

  return (
    <div className="fader">
      <Tooltip text={`${parameter.label}: ${parameter.help}`}>
        <div className="fader-slot" {...sliderProps}>
          <div className="fader-default" style={{ left: percentAt(parameter.default) }} />
          <div className="fader-fill" style={{ width: percentAt(shown) }} />
          <div className="fader-cap" style={{ left: percentAt(shown) }} />
        </div>
      </Tooltip>
      <ValueInput {...props} value={shown} />
    </div>
  );
}
