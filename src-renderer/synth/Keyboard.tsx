import { Minus, Plus } from 'lucide-react';
import { type PointerEvent, type ReactNode, useEffect } from 'react';
import { nameOfKey } from '#engine/dsp/pitch.ts';
import { shareParameter } from '#engine/units/graph-parameters.ts';
import { clamp } from '#engine/units/parameter.ts';
import { IconButton } from '#renderer/controls/Button.tsx';
import { startDrag } from '#renderer/controls/drag.ts';
import { Knob } from '#renderer/controls/Knob.tsx';
import {
  isBlackKey,
  letGo,
  NOTE_CODES,
  playFromComputerKeys,
  shiftOctave,
  strike,
  turnWheel,
  useDownKeys,
  useKeys,
  useWheels,
} from './held-keys.ts';
import './synth.css';

const OCTAVES = 3;
const WHITE_KEYS = 7 * OCTAVES + 1;
/** The left edge of each key of an octave, in white keys. */
const KEY_EDGES = [0, 0.62, 1, 1.76, 2, 3, 3.58, 4, 4.69, 5, 5.8, 6];
const BLACK_WIDTH = 0.62;
const SOFTEST = 0.15;
const MODULATION = shareParameter('Modulation', 'The modulation wheel.', 0);

/** Its edge and width are shares of the keyboard's. */
interface PlacedKey {
  key: number;
  left: number;
  width: number;
  caption?: string;
}

/** With the letters of the computer keys that play them. */
function keysAround(lowest: number): PlacedKey[] {
  return Array.from({ length: 12 * OCTAVES + 1 }, (_, index) => ({
    key: lowest - 12 + index,
    left: (KEY_EDGES[index % 12] + 7 * Math.floor(index / 12)) / WHITE_KEYS,
    width: (isBlackKey(index) ? BLACK_WIDTH : 1) / WHITE_KEYS,
    caption: NOTE_CODES[index - 12]?.replace('Key', '').replace('Semicolon', ';'),
  }));
}

/** Each semitone is equally wide at the top, as it is on a map of zones. */
const ALL_KEYS = Array.from({ length: 128 }, (_, key): PlacedKey => {
  const [before, after] = [key - 1, key + 1].map((other) => (isBlackKey(other) && other < 128 ? 0.5 : 0));
  return {
    key,
    left: (key - before) / 128,
    width: (1 + before + after) / 128,
    caption: key % 12 === 0 && key > 0 ? nameOfKey(key) : undefined,
  };
});

function ModulationKnob({ player }: { player: string }): ReactNode {
  const position = useWheels((wheels) => wheels[player] ?? 0);
  return <Knob isCompact parameter={MODULATION} value={position} onChange={(to) => turnWheel(player, to)} />;
}

/** A key is struck harder towards its front. */
export function Keyboard({ player, isWhole = false }: { player: string; isWhole?: boolean }): ReactNode {
  const lowest = useKeys((keys) => keys.lowest);
  const down = useDownKeys();
  useEffect(() => playFromComputerKeys(player), [player]);

  function onPointerDown(press: PointerEvent): void {
    if (press.button !== 0) return;
    const holder = `pointer ${press.pointerId}`;
    const onMove = ({ clientX, clientY }: { clientX: number; clientY: number }): void => {
      const element = document.elementFromPoint(clientX, clientY)?.closest<HTMLElement>('[data-key]');
      if (!element) return;
      const { top, height } = element.getBoundingClientRect();
      strike(holder, player, Number(element.dataset.key), clamp((clientY - top) / height, SOFTEST, 1));
    };
    onMove(press);
    startDrag(press, { onMove, onEnd: () => letGo(holder) }, 0);
  }

  return (
    <div className="keyboard">
      <div className="keyboard-side">
        <div className="row" title="The note that the computer's A key plays">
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
        <ModulationKnob player={player} />
      </div>
      <div
        className={isWhole ? 'keys whole' : 'keys'}
        role="group"
        aria-label="Keyboard"
        onPointerDown={onPointerDown}
      >
        {(isWhole ? ALL_KEYS : keysAround(lowest)).map(({ key, left, width, caption }) => (
          <div
            key={key}
            role="img"
            aria-label={nameOfKey(key)}
            className={isBlackKey(key) ? 'key black' : 'key'}
            data-key={key}
            data-down={down.has(key)}
            style={{ left: `${100 * left}%`, width: `${100 * width}%` }}
          >
            {caption}
          </div>
        ))}
      </div>
    </div>
  );
}
