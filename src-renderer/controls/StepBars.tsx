import type { KeyboardEvent, PointerEvent, ReactNode } from 'react';
import type { DrawingParameter } from '#engine/units/declaration.ts';
import { clamp } from '#engine/units/parameter.ts';
import { formatSigned } from '#renderer/app/text.ts';
import './plots.css';
import { startStroke } from './stroke.ts';

const KEY_STEPS: Record<string, number> = { ArrowUp: 1, ArrowDown: -1, PageUp: 12, PageDown: -12 };
const MOST_WITH_FIGURES = 16;

interface Props {
  parameter: DrawingParameter;
  step: number;
  count: number;
  /** It repeats if it is shorter than `count`, and what lies past that is kept. */
  value: readonly number[];
  onChange: (value: readonly number[]) => void;
}

/** A row of sliders that one stroke can sweep across. */
export function StepBars({
  parameter: { label, help, min, max },
  step,
  count,
  value,
  onChange,
}: Props): ReactNode {
  const values = Array.from(
    { length: Math.max(count, value.length) },
    (_, index) => value[index % value.length],
  );
  const snapped = (level: number): number =>
    Number((Math.round(clamp(level, min, max) / step) * step).toPrecision(12)) + 0;
  const percentAt = (level: number): number => (100 * (level - min)) / (max - min);

  function onPointerDown(press: PointerEvent): void {
    if (press.button !== 0) return;
    const { left, bottom, width, height } = press.currentTarget.getBoundingClientRect();
    const drawn = [...values];
    startStroke(press, {
      pointOf: ({ clientX, clientY }) => [
        clamp(Math.floor(((clientX - left) / width) * count), 0, count - 1),
        min + ((bottom - clientY) / height) * (max - min),
      ],
      set: (index, level) => (drawn[index] = snapped(level)),
      onChange: () => onChange([...drawn]),
    });
  }

  function onKeyDown(event: KeyboardEvent, index: number): void {
    if (!Object.hasOwn(KEY_STEPS, event.key)) return;
    event.preventDefault();
    onChange(values.with(index, snapped(values[index] + KEY_STEPS[event.key] * step)));
  }

  return (
    <div className="wide drawing-pad" title={help}>
      <span className="muted">{label}</span>
      <div className="plot step-bars" role="group" aria-label={label} onPointerDown={onPointerDown}>
        {values.slice(0, count).map((level, index) => (
          <div
            key={index}
            role="slider"
            tabIndex={0}
            aria-label={`${label} ${index + 1}`}
            aria-valuemin={min}
            aria-valuemax={max}
            aria-valuenow={level}
            onKeyDown={(event) => onKeyDown(event, index)}
          >
            <div
              style={{
                bottom: `${percentAt(Math.min(0, level))}%`,
                top: `${100 - percentAt(Math.max(0, level))}%`,
              }}
            />
            {step >= 1 && count <= MOST_WITH_FIGURES && (
              <span className="figures">{formatSigned(level, 0)}</span>
            )}
          </div>
        ))}
      </div>
    </div>
  );
}
