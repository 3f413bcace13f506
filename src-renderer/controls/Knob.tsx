import type { ReactNode } from 'react';
import { travelOf } from '#engine/units/parameter.ts';
import './parameters.css';
import { Tooltip } from './Tooltip.tsx';
import { type ParameterProps, useParameterControl } from './use-parameter-control.ts';
import { ValueInput } from './ValueInput.tsx';

const SWEEP_DEGREES = 270;
const PIXELS_FOR_SWEEP = 200;
const RADIUS = 17;

function degreesAt(travel: number): number {
  return (travel - 0.5) * SWEEP_DEGREES;
}

function arc(from: number, to: number): string {
  const point = (travel: number): string => {
    const radians = (degreesAt(travel) * Math.PI) / 180;
    return `${RADIUS * Math.sin(radians)} ${-RADIUS * Math.cos(radians)}`;
  };
  const isLong = (to - from) * SWEEP_DEGREES > 180;
  return `M ${point(from)} A ${RADIUS} ${RADIUS} 0 ${Number(isLong)} 1 ${point(to)}`;
}

interface Props extends ParameterProps {
  /** In place of the parameter's label. */
  caption?: string;
  /** A small dial beside its value, with no caption. */
  isCompact?: boolean;
  /** A cable takes the place of its value. */
  isCabled?: boolean;
}

export function Knob({ caption, isCompact, isCabled, ...props }: Props): ReactNode {
  const { parameter } = props;
  const { shown, sliderProps } = useParameterControl(props, (right, up) => (right + up) / PIXELS_FOR_SWEEP);
  const travel = travelOf(parameter, shown);
  // A range that is symmetrical about zero lights up from its centre.
  const origin = parameter.min === -parameter.max ? 0.5 : 0;

  return (
    <div className={isCompact ? 'knob compact' : isCabled ? 'knob cabled' : 'knob'}>
      {!isCompact && <span className="muted ellipsis">{caption ?? parameter.label}</span>}
      <Tooltip text={`${parameter.label}: ${isCabled ? 'A cable sets it now.' : parameter.help}`}>
        <div className="knob-dial" {...sliderProps}>
          <svg viewBox="-20 -20 40 40" aria-hidden>
            <path className="knob-range" d={arc(0, 1)} />
            <path className="knob-value" d={arc(Math.min(origin, travel), Math.max(origin, travel))} />
            <circle r="12" />
            <line y1="-4" y2="-11" transform={`rotate(${degreesAt(travel)})`} />
          </svg>
        </div>
      </Tooltip>
      <ValueInput {...props} value={shown} />
    </div>
  );
}
