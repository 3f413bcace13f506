import { type HTMLAttributes, type KeyboardEvent, type PointerEvent, useState } from 'react';
import { formatValue } from '#engine/units/parameter-text.ts';
import { clamp, type NumberParameter, roundToStep, travelOf, valueAt } from '#engine/units/parameter.ts';
import { startDrag } from './drag.ts';

export interface ParameterProps {
  parameter: NumberParameter;
  value: number;
  onChange: (value: number) => void;
  /** For assistive technology, where the parameter's label alone would not say whose it is. */
  name?: string;
}

const FINE = 0.1;
const KEY_TRAVEL: Record<string, number> = {
  ArrowUp: 0.01,
  ArrowRight: 0.01,
  ArrowDown: -0.01,
  ArrowLeft: -0.01,
  PageUp: 0.1,
  PageDown: -0.1,
  Home: -1,
  End: 1,
};

/** How much of the whole travel a movement of the pointer stands for. */
type Gearing = (right: number, up: number, control: Element) => number;

/** The behaviour that knobs and faders share. `shown` leads `value` during a drag, so it never lags. */
export function useParameterControl(
  { parameter, value, onChange, name }: ParameterProps,
  gearing: Gearing,
): { shown: number; sliderProps: HTMLAttributes<HTMLElement> } {
  const [dragged, setDragged] = useState<number | null>(null);
  const shown = dragged ?? value;

  function onPointerDown(press: PointerEvent<HTMLElement>): void {
    if (press.button !== 0) return;
    const control = press.currentTarget;
    let { clientX, clientY } = press;
    let travel = travelOf(parameter, value);
    let last = value;
    const onMove = (event: globalThis.PointerEvent): void => {
      const moved = gearing(event.clientX - clientX, clientY - event.clientY, control);
      ({ clientX, clientY } = event);
      travel = clamp(travel + moved * (event.shiftKey ? FINE : 1), 0, 1);
      const next = valueAt(parameter, travel);
      if (next === last) return;
      setDragged((last = next));
      onChange(next);
    };
    startDrag(press, { onMove, onEnd: () => setDragged(null) }, 0);
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (Object.hasOwn(KEY_TRAVEL, event.key)) {
      const moved = KEY_TRAVEL[event.key] * (event.shiftKey ? FINE : 1);
      const next = valueAt(parameter, travelOf(parameter, value) + moved);
      onChange(next === value ? roundToStep(parameter, value + Math.sign(moved) * parameter.step) : next);
    } else if (event.key === 'Delete' || event.key === 'Backspace') {
      onChange(parameter.default);
    } else if (event.key === 'Enter' || /^[\d.,+-]$/.test(event.key)) {
      event.currentTarget.parentElement?.querySelector('input')?.focus();
      // A figure goes on to the input that now has the focus.
      if (event.key !== 'Enter') return event.stopPropagation();
    } else {
      return;
    }
    event.preventDefault();
  }

  return {
    shown,
    sliderProps: {
      role: 'slider',
      tabIndex: 0,
      'aria-label': name ?? parameter.label,
      'aria-valuemin': parameter.min,
      'aria-valuemax': parameter.max,
      'aria-valuenow': shown,
      'aria-valuetext': formatValue(parameter, shown),
      onPointerDown,
      onKeyDown,
      onDoubleClick: () => onChange(parameter.default),
    },
  };
}
