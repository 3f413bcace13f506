import { Minus, Plus } from 'lucide-react';
import { type PointerEvent, type ReactNode, useEffect, useState } from 'react';
import { nameOfKey } from '#engine/dsp/pitch.ts';
import { shareParameter } from '#engine/units/graph-parameters.ts';
import { clamp } from '#engine/units/parameter.ts';
import type { SynthName } from '#main/api/synths.ts';
import { send } from '#renderer/app/host/client.ts';
import { IconButton } from '#renderer/controls/Button.tsx';
import { startDrag } from '#renderer/controls/drag.ts';
import { Knob } from '#renderer/controls/Knob.tsx';
import { letGo, NOTE_CODES, playFromComputerKeys, shiftOctave, strike, useKeys } from './held-keys.ts';

const OCTAVES = 3;
const WHITE_KEYS = 7 * OCTAVES + 1;
/** The left edge of each key of an octave, in white keys. */
const KEY_EDGES = [0, 0.62, 1, 1.76, 2, 3, 3.58, 4, 4.69, 5, 5.8, 6];
const BLACK_WIDTH = 0.62;
const SOFTEST = 0.15;
const MODULATION_WHEEL = 1;
const MODULATION = shareParameter('Modulation', 'The modulation wheel, for controller units.', 0);

function ModulationKnob({ synth }: { synth: SynthName }): ReactNode {
  const [value, setValue] = useState(0);
  function move(position: number): void {
    setValue(position);
    send('playSynth', { synth, events: [{ type: 'controller', number: MODULATION_WHEEL, value: position }] });
  }
  return <Knob isCompact parameter={MODULATION} value={value} onChange={move} />;
}

/** A key is struck harder towards its front. The letters are the computer keys that play it. */
export function Keyboard({ synth }: { synth: SynthName }): ReactNode {
  const { lowest, held } = useKeys();
  const down = new Set(Array.from(held.values(), ({ key }) => key));
  useEffect(() => playFromComputerKeys(synth), [synth]);

  function onPointerDown(press: PointerEvent): void {
    if (press.button !== 0) return;
    const holder = `pointer ${press.pointerId}`;
    const onMove = ({ clientX, clientY }: { clientX: number; clientY: number }): void => {
      const element = document.elementFromPoint(clientX, clientY)?.closest<HTMLElement>('[data-key]');
      if (!element) return;
      const { top, height } = element.getBoundingClientRect();
      strike(holder, synth, Number(element.dataset.key), clamp((clientY - top) / height, SOFTEST, 1));
    };
    onMove(press);
    startDrag(press, { onMove, onEnd: () => letGo(holder) }, 0);
  }

  return (
    <div className="keyboard">
      <div className="keyboard-side">
        <div className="row">
          <IconButton
            size="small"
            icon={Minus}
            label="Octave down"
            shortcut="Z"
            onClick={() => shiftOctave(-1)}
          />
          <span className="figures">{nameOfKey(lowest)}</span>
          <IconButton
            size="small"
            icon={Plus}
            label="Octave up"
            shortcut="X"
            onClick={() => shiftOctave(1)}
          />
        </div>
        <span className="caption">Mod</span>
        <ModulationKnob synth={synth} />
      </div>
      <div className="keys" role="group" aria-label="Keyboard" onPointerDown={onPointerDown}>
        {Array.from({ length: 12 * OCTAVES + 1 }, (_, index) => {
          const key = lowest - 12 + index;
          const edge = KEY_EDGES[index % 12] + 7 * Math.floor(index / 12);
          const isBlack = !Number.isInteger(edge);
          const style = {
            left: `${(100 * edge) / WHITE_KEYS}%`,
            width: `${(100 * (isBlack ? BLACK_WIDTH : 1)) / WHITE_KEYS}%`,
          };
          return (
            <div
              key={key}
              role="img"
              aria-label={nameOfKey(key)}
              className={isBlack ? 'key black' : 'key'}
              data-key={key}
              data-down={down.has(key)}
              style={style}
            >
              {NOTE_CODES[key - lowest]?.replace('Key', '').replace('Semicolon', ';')}
            </div>
          );
        })}
      </div>
    </div>
  );
}
