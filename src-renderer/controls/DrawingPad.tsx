import type { PointerEvent, ReactNode } from 'react';
import type { DrawingParameter } from '#engine/units/declaration.ts';
import { clamp } from '#engine/units/parameter.ts';
import { formatSigned } from '#renderer/app/text.ts';
import { Button } from './Button.tsx';
import { Canvas, hairline, type Surface } from './Canvas.tsx';
import './plots.css';
import { startStroke } from './stroke.ts';

const POINTS = 256;

function resampled(values: readonly number[]): number[] {
  return Array.from({ length: POINTS }, (_, index) => {
    const place = (index * (values.length - 1)) / (POINTS - 1);
    const before = Math.floor(place);
    return values[before] + ((values.at(before + 1) ?? values[before]) - values[before]) * (place - before);
  });
}

export function drawLine(
  surface: Surface,
  { min, max, axis }: Pick<DrawingParameter, 'min' | 'max' | 'axis'>,
  values: readonly number[],
): void {
  const { context, width, height, ratio, palette } = surface;
  const yOf = (value: number): number => ratio + ((max - value) / (max - min)) * (height - 2 * ratio);
  context.fillStyle = palette('line');
  context.fillRect(0, Math.round(height / 2), width, hairline(surface));
  for (let mark = 1; mark < axis.length - 1; mark++)
    context.fillRect(Math.round((width * mark) / (axis.length - 1)), 0, hairline(surface), height);

  values.forEach((value, index) =>
    context.lineTo((width * index) / Math.max(1, values.length - 1), yOf(value)),
  );
  context.strokeStyle = palette('accent');
  context.lineWidth = 1.5 * ratio;
  context.lineJoin = 'round';
  context.stroke();
  const floor = yOf(min === -max ? 0 : min);
  context.lineTo(width, floor);
  context.lineTo(0, floor);
  context.fillStyle = palette('accent-wash');
  context.fill();
}

interface Props {
  parameter: DrawingParameter;
  value: readonly number[];
  onChange: (value: readonly number[]) => void;
}

export function DrawingPad({ parameter, value, onChange }: Props): ReactNode {
  const { label, help, min, max, axis } = parameter;

  function onPointerDown(press: PointerEvent): void {
    if (press.button !== 0) return;
    const box = press.currentTarget.getBoundingClientRect();
    const values = resampled(value);
    startStroke(press, {
      pointOf: ({ clientX, clientY }) => [
        Math.round(clamp((clientX - box.left) / box.width, 0, 1) * (POINTS - 1)),
        max - clamp((clientY - box.top) / box.height, 0, 1) * (max - min),
      ],
      set: (index, level) => (values[index] = Number(level.toPrecision(4))),
      onChange: () => onChange([...values]),
    });
  }

  return (
    <div className="wide drawing-pad">
      <div className="row">
        <span className="muted spacer">{help}</span>
        <Button onClick={() => onChange(parameter.default)}>Reset</Button>
      </div>
      <div className="plot">
        <Canvas
          role="img"
          aria-label={label}
          onPointerDown={onPointerDown}
          draw={(surface) => drawLine(surface, parameter, value)}
        />
        <div className="plot-levels figures">
          {[max, min].map((level) => (
            <span key={level}>{formatSigned(level, 0)}</span>
          ))}
        </div>
      </div>
      <div className="plot-axis figures">
        {axis.map((caption) => (
          <span key={caption}>{caption}</span>
        ))}
      </div>
    </div>
  );
}
