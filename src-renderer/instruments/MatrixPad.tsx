import type { PointerEvent, ReactNode } from 'react';
import { faderToGain, gainToDecibels } from '#engine/dsp/decibels.ts';
import { CONCERT_KEY } from '#engine/dsp/pitch.ts';
import { MATRIX_CELLS, type MatrixCell } from '#engine/units/generators/matrix-layout.ts';
import { formatValue } from '#engine/units/parameter-text.ts';
import { clamp, roundToStep, travelOf, valueAt } from '#engine/units/parameter.ts';
import { send, useHost } from '#renderer/app/host/client.ts';
import { Canvas, hairline, setFont, type Surface } from '#renderer/controls/Canvas.tsx';
import { startDrag } from '#renderer/controls/drag.ts';
import { letGo, strike } from '#renderer/synth/held-keys.ts';
import { declared, type MatrixValues, oscillatorAt, setMatrix, useSelectedCell } from './matrix-state.ts';

const USE_COLOURS = { am: 'track-green', fm: 'track-violet', heard: 'track-orange' };
const GRID_HERTZ = [0.1, 1, 10, 100, 1000, 10_000].flatMap((decade) => [decade, 2 * decade, 5 * decade]);

/** The amplitude of an FM modulator is its index. */
function heightOf(values: MatrixValues, cell: MatrixCell): number {
  const { use, index } = oscillatorAt(values, cell);
  return use === 'fm'
    ? (values[`index${cell}`] as number) / index.max
    : faderToGain(values[`level${cell}`] as number);
}

function valuesAt(values: MatrixValues, cell: MatrixCell, across: number, up: number): MatrixValues {
  const { use, frequency, index } = oscillatorAt(values, cell);
  const amplitude =
    use === 'fm'
      ? { [`index${cell}`]: roundToStep(index, up * index.max) }
      : { [`level${cell}`]: roundToStep(declared(`level${cell}`), Math.max(-200, gainToDecibels(up))) };
  return { [`frequency${cell}`]: valueAt(frequency, across), ...amplitude, [`on${cell}`]: true };
}

function drawPad(surface: Surface, values: MatrixValues, selected: MatrixCell): void {
  const { context, width, height, ratio, palette } = surface;
  const { frequency } = oscillatorAt(values, selected);
  const xOf = (hertz: number): number => Math.round(width * travelOf(frequency, hertz));
  const marks = GRID_HERTZ.filter((hertz) => hertz > frequency.min && hertz < frequency.max);

  context.fillStyle = palette('line');
  for (const hertz of marks) context.fillRect(xOf(hertz), 0, hairline(surface), height);
  for (const share of [0.25, 0.5, 0.75])
    context.fillRect(0, Math.round(share * height), width, hairline(surface));
  setFont(surface, 10);
  context.fillStyle = palette('text-faint');
  for (const hertz of marks)
    context.fillText(
      hertz >= 1000 ? `${hertz / 1000}k` : String(hertz),
      xOf(hertz) + 3 * ratio,
      height - 5 * ratio,
    );

  for (const cell of [
    ...MATRIX_CELLS.filter((other) => other !== selected && values[`on${other}`]),
    selected,
  ]) {
    const [x, y] = [
      xOf(values[`frequency${cell}`] as number),
      Math.round(height * (1 - heightOf(values, cell))),
    ];
    context.fillStyle = palette(USE_COLOURS[oscillatorAt(values, cell).use]);
    context.globalAlpha = 0.45;
    if (cell === selected) {
      context.fillRect(x, 0, hairline(surface), height);
      context.fillRect(0, y, width, hairline(surface));
      context.globalAlpha = 1;
    }
    const radius = (cell === selected ? 7 : 4) * ratio;
    context.beginPath();
    context.arc(clamp(x, radius, width - radius), clamp(y, radius, height - radius), radius, 0, 2 * Math.PI);
    context.fill();
  }
}

/** Returns the function that silences again whatever had to be started. */
function sound(): () => void {
  const { synths, project } = useHost.getState();
  if (project.matrix.followsKeyboard) {
    strike('pad', 'matrix', CONCERT_KEY, 1);
    return () => letGo('pad');
  }
  if (synths.matrix) return () => undefined;
  send('startSynth', { synth: 'matrix' });
  return () => send('stopSynth', { synth: 'matrix' });
}

/** Plays the selected oscillator for as long as it is pressed. */
export function MatrixPad({ values }: { values: MatrixValues }): ReactNode {
  const cell = useSelectedCell();
  const { name, use, frequency, index } = oscillatorAt(values, cell);
  const amount =
    use === 'fm'
      ? `index ${formatValue(index, values[`index${cell}`] as number)}`
      : formatValue(declared(`level${cell}`), values[`level${cell}`] as number);

  function onPointerDown(press: PointerEvent): void {
    if (press.button !== 0) return;
    const { left, bottom, width, height } = press.currentTarget.getBoundingClientRect();
    const onMove = ({ clientX, clientY }: { clientX: number; clientY: number }): void =>
      setMatrix(
        valuesAt(
          values,
          cell,
          clamp((clientX - left) / width, 0, 1),
          clamp((bottom - clientY) / height, 0, 1),
        ),
      );
    onMove(press);
    startDrag(press, { onMove, onEnd: sound() }, 0);
  }

  return (
    <div className="matrix-pad">
      <div className="row">
        <span className="caption spacer">Pad for oscillator {name}</span>
        <span className="muted hint figures">
          {formatValue(frequency, values[`frequency${cell}`] as number)}, {amount}
        </span>
      </div>
      <div className="plot">
        <Canvas
          role="img"
          aria-label="XY pad"
          onPointerDown={onPointerDown}
          draw={(surface) => drawPad(surface, values, cell)}
        />
      </div>
    </div>
  );
}
