import type { KeyboardEvent, PointerEvent, ReactNode } from 'react';
import type { PlainValue } from '#engine/units/declaration.ts';
import type { ResponseBand } from '#engine/units/filters/response.ts';
import { formatValue } from '#engine/units/parameter-text.ts';
import { clamp, type NumberParameter, roundToStep } from '#engine/units/parameter.ts';
import type { Unit } from '#engine/units/unit.ts';
import { useHost } from '#renderer/app/host/client.ts';
import { Canvas } from '#renderer/controls/Canvas.tsx';
import { startDrag } from '#renderer/controls/drag.ts';
import { useSpectrum } from '#renderer/synth/watch.ts';
import { drawResponse, ResponseAxes } from './draw-response.ts';

const FINE = 0.15;
/** For each press of an arrow key, as shares of the plot. */
const KEY_MOVES: Record<string, [number, number]> = {
  ArrowLeft: [-0.01, 0],
  ArrowRight: [0.01, 0],
  ArrowUp: [0, -0.02],
  ArrowDown: [0, 0.02],
};

interface Props {
  unit: Unit;
  values: Record<string, PlainValue>;
  bands: ResponseBand[];
  chosen: number;
  onChoose: (index: number) => void;
  onChange: (values: Record<string, PlainValue>) => void;
}

/** A point drags in frequency and gain, or in Q where there is no gain. The wheel sets Q. */
export function ResponsePlot({ unit, values, bands, chosen, onChoose, onChange }: Props): ReactNode {
  const sampleRate = useHost(({ project }) => project.sampleRate);
  const spectrum = useSpectrum('panel');
  const parameterOf = (key: string): NumberParameter => unit.parameters[key] as NumberParameter;
  const axes = new ResponseAxes(sampleRate, bands.some(({ keys }) => keys.frequency) ? 26 : 14);

  function set(changes: [key: string | undefined, value: number][]): void {
    onChange(
      Object.fromEntries(
        changes.flatMap(([key, value]) => (key ? [[key, roundToStep(parameterOf(key), value)]] : [])),
      ),
    );
  }

  function move({ frequency, gain, keys }: ResponseBand, right: number, down: number): void {
    const hertz = Number(axes.hertzAt(clamp(axes.across(frequency) + right, 0, 1)).toPrecision(3));
    const lift = -2 * axes.reach * down;
    const vertical: [string | undefined, number] = keys.gain
      ? [keys.gain, gain + lift]
      : [keys.q, (values[keys.q!] as number) * 10 ** (lift / 20)];
    set([[right === 0 ? undefined : keys.frequency, hertz], vertical]);
  }

  function onPress(press: PointerEvent, index: number): void {
    if (press.button !== 0) return;
    const { width, height } = press.currentTarget.parentElement!.getBoundingClientRect();
    let [right, down, last] = [0, 0, { clientX: press.clientX, clientY: press.clientY }];
    onChoose(index);
    startDrag(press, {
      onMove({ clientX, clientY, shiftKey }) {
        right += ((clientX - last.clientX) / width) * (shiftKey ? FINE : 1);
        down += ((clientY - last.clientY) / height) * (shiftKey ? FINE : 1);
        last = { clientX, clientY };
        move(bands[index], right, down);
      },
    });
  }

  function onKeyDown(event: KeyboardEvent, band: ResponseBand): void {
    if (!Object.hasOwn(KEY_MOVES, event.key)) return;
    event.preventDefault();
    move(band, ...KEY_MOVES[event.key]);
  }

  /** Switches a band that is off on, or takes a gain back to nothing. */
  function onDoubleClick({ shape, keys, frequency }: ResponseBand): void {
    if (!shape)
      onChange({ [keys.type!]: frequency < 100 ? 'highpass' : frequency > 10_000 ? 'lowpass' : 'peak' });
    else if (keys.gain) set([[keys.gain, 0]]);
  }

  function describe({ keys }: ResponseBand): string {
    return [keys.frequency, keys.gain, keys.q]
      .flatMap((key) =>
        key ? `${parameterOf(key).label}: ${formatValue(parameterOf(key), values[key] as number)}` : [],
      )
      .join(', ');
  }

  return (
    <div className="panel-plot response-plot">
      <Canvas
        role="img"
        aria-label="Response, over the spectrum of the output"
        draw={(surface) => drawResponse(surface, { axes, bands, chosen, spectrum })}
      />
      {bands.map((band, index) => (
        <button
          key={band.keys.type ?? band.keys.gain}
          type="button"
          className="response-point"
          aria-label={`Point ${band.label || index + 1}`}
          title={band.shape ? describe(band) : 'Off. A double click switches it on.'}
          aria-pressed={index === chosen}
          data-off={!band.shape}
          style={{
            left: `${100 * clamp(axes.across(band.frequency), 0, 1)}%`,
            top: `${100 * clamp(axes.down(band.gain), 0, 1)}%`,
          }}
          onPointerDown={(press) => onPress(press, index)}
          onFocus={() => onChoose(index)}
          onKeyDown={(event) => onKeyDown(event, band)}
          onDoubleClick={() => onDoubleClick(band)}
          onWheel={({ deltaY }) =>
            band.keys.q && set([[band.keys.q, (values[band.keys.q] as number) * 1.15 ** -Math.sign(deltaY)]])
          }
        >
          {band.label}
        </button>
      ))}
    </div>
  );
}
