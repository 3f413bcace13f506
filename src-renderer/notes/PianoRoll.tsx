import { X } from 'lucide-react';
import { type PointerEvent, type ReactNode, useMemo, useRef, useState } from 'react';
import type { NoteValue } from '#engine/dsp/beat-clock.ts';
import { MIDDLE_C } from '#engine/dsp/pitch.ts';
import { instrumentName } from '#engine/project/graph-names.ts';
import type { Hertz } from '#engine/quantities.ts';
import { countSetting } from '#engine/units/graph-parameters.ts';
import { clamp } from '#engine/units/parameter.ts';
import { CommandButton } from '#renderer/app/commands/CommandButton.tsx';
import { useHost } from '#renderer/app/host/client.ts';
import { usePlayhead } from '#renderer/app/host/playhead.ts';
import { plural } from '#renderer/app/text.ts';
import { IconButton } from '#renderer/controls/Button.tsx';
import { Canvas } from '#renderer/controls/Canvas.tsx';
import { startDrag } from '#renderer/controls/drag.ts';
import { Field, FieldGroup, SelectField } from '#renderer/controls/fields.tsx';
import { useWheel } from '#renderer/controls/use-wheel.ts';
import { ValueInput } from '#renderer/controls/ValueInput.tsx';
import { TimeSpan } from '#renderer/editor/TimeSpan.tsx';
import { scrollBy, timeAt, useView, zoomAt } from '#renderer/editor/view.ts';
import { letGo, strike, useDownKeys } from '#renderer/synth/held-keys.ts';
import { drawRoll, drawRollKeys } from './draw-roll.ts';
import { noteCommands } from './note-commands.ts';
import './notes.css';
import { KEY_HEIGHT, RollGeometry, VELOCITY_HEIGHT } from './roll-geometry.ts';
import { doubleClickRoll, gripAt, keyInRoll, pressRoll, useRollDrag } from './roll-gestures.ts';
import {
  framesOfBar,
  framesOfBeat,
  framesOfValue,
  idOfNote,
  notesOfClip,
  type OpenClip,
  replaceNotes,
  type RollNote,
  useRoll,
} from './roll-state.ts';

const GRIDS: NoteValue[] = ['1/1', '1/2', '1/4', '1/4T', '1/8', '1/8T', '1/16', '1/16T', '1/32'];
const HEIGHT = { least: 160, usual: 300 };
const VELOCITY = countSetting('Velocity', 'Of the selected notes.', { min: 1, max: 127, default: 100 });
const CURSORS = { body: 'grab', end: 'col-resize', velocity: 'ns-resize' };
const ZOOM_PER_PIXEL = 0.004;

/** Of the notes that are in sight, or else of all. */
function middleKeyOf(notes: readonly RollNote[], sampleRate: Hertz): number {
  const [from, to] = [0, innerWidth].map((x) => timeAt(useView.getState(), x) * sampleRate);
  const inSight = notes.filter(({ start, frames }) => start < to && start + frames > from);
  const counted = inSight.length > 0 ? inSight : notes;
  return counted.length === 0
    ? MIDDLE_C + 4
    : counted.reduce((sum, { key }) => sum + key, 0) / counted.length;
}

function RollSide({
  clip,
  count,
  selected,
}: Pick<OpenClip, 'clip'> & { count: number; selected: RollNote[] }): ReactNode {
  const grid = useRoll((roll) => roll.grid);
  return (
    <div className="roll-side">
      <div className="row">
        <h2 className="ellipsis">{clip.name}</h2>
        <span className="spacer" />
        <IconButton
          icon={X}
          size="small"
          label="Close the piano roll"
          onClick={() => useRoll.setState({ clipId: null })}
        />
      </div>
      <FieldGroup>
        <SelectField
          label="Grid"
          value={grid}
          choices={GRIDS.map((value) => [value, value])}
          onChange={(value) => useRoll.setState({ grid: value })}
        />
        {selected.length > 0 && (
          <Field label="Velocity">
            {(id) => (
              <ValueInput
                id={id}
                parameter={VELOCITY}
                value={selected[0].velocity}
                onChange={(velocity) =>
                  replaceNotes(
                    selected,
                    selected.map((note) => ({ ...note, velocity: Math.round(velocity) })),
                  )
                }
              />
            )}
          </Field>
        )}
      </FieldGroup>
      <div className="row">
        <CommandButton command={noteCommands.quantize} />
        <CommandButton command={noteCommands.computerKeys} />
      </div>
      <p className="muted hint" role="status">
        {count === 0
          ? 'Double-click to add a note.'
          : plural(count, 'note') + (selected.length > 0 ? `, ${selected.length} selected` : '')}
      </p>
    </div>
  );
}

function RollKeys({ geometry, player }: { geometry: RollGeometry; player: string }): ReactNode {
  const down = useDownKeys();
  function onPointerDown(press: PointerEvent): void {
    if (press.button !== 0) return;
    const { top } = press.currentTarget.getBoundingClientRect();
    const onMove = ({ clientY }: { clientY: number }): void =>
      strike('roll keys', player, clamp(geometry.keyAt(clientY - top), 0, 127), 0.75);
    onMove(press);
    startDrag(press, { onMove, onEnd: () => letGo('roll keys') }, 0);
  }
  return (
    <Canvas
      className="roll-keys"
      role="img"
      aria-label="Keys"
      style={{ height: `calc(100% - ${VELOCITY_HEIGHT}px)` }}
      draw={(surface) => drawRollKeys(surface, geometry, down)}
      onPointerDown={onPointerDown}
    />
  );
}

function RollPlayhead(): ReactNode {
  const time = usePlayhead();
  return time !== null && <TimeSpan className="roll-playhead" start={time} />;
}

/** Its key is to be the clip's id, so that each clip opens with its own notes in sight. */
export function PianoRoll(open: OpenClip): ReactNode {
  const { track, clip } = open;
  const project = useHost((state) => state.project);
  const { selected, grid } = useRoll();
  const drag = useRollDrag();
  const notes = useMemo(() => notesOfClip(clip, project.sampleRate), [clip, project.sampleRate]);
  const [height, setHeight] = useState(HEIGHT.usual);
  const [middle, setMiddle] = useState(() => middleKeyOf(notes, project.sampleRate));
  const [cursor, setCursor] = useState('default');
  const area = useRef<HTMLDivElement>(null);
  const keysShown = (height - VELOCITY_HEIGHT) / KEY_HEIGHT;
  const withinKeys = (key: number): number => clamp(key, keysShown / 2, 128 - keysShown / 2);
  const geometry = new RollGeometry(
    useView(),
    project.sampleRate,
    Math.round((128 - withinKeys(middle) - keysShown / 2) * KEY_HEIGHT),
  );

  useWheel(area, (event, { left }) => {
    if (event.ctrlKey || event.metaKey)
      return zoomAt(event.clientX - left, Math.exp(-event.deltaY * ZOOM_PER_PIXEL));
    scrollBy(event.deltaX + (event.shiftKey ? event.deltaY : 0));
    if (!event.shiftKey) setMiddle(withinKeys(middle) - event.deltaY / (2 * KEY_HEIGHT));
  });

  const [chosen, others] = [true, false].map((wanted) =>
    notes.filter((note) => selected.has(idOfNote(note)) === wanted),
  );
  const scene = {
    geometry,
    clip,
    colour: `track-${track.colour}`,
    notes: [
      ...others.map((note) => ({ note, isSelected: false })),
      ...(drag.notes ?? chosen).map((note) => ({ note, isSelected: true })),
    ],
    steps: [framesOfValue(project, grid), framesOfBeat(project), framesOfBar(project)],
  };
  return (
    <section className="piano-roll" aria-label="Piano roll" style={{ height }}>
      <div
        className="roll-resizer"
        onPointerDown={(press) =>
          startDrag(
            press,
            {
              onMove: ({ clientY }) =>
                setHeight(clamp(height + press.clientY - clientY, HEIGHT.least, 0.62 * innerHeight)),
            },
            0,
          )
        }
      />
      <RollSide clip={clip} count={notes.length} selected={chosen} />
      <RollKeys geometry={geometry} player={instrumentName(track.id)} />
      <div
        ref={area}
        className="roll-notes"
        role="grid"
        aria-label="Notes"
        tabIndex={0}
        style={{ cursor }}
        onPointerDown={(press) => pressRoll(press, geometry, open)}
        onPointerMove={(event) => {
          const grip = event.buttons === 0 && gripAt(event, geometry);
          if (grip !== false) setCursor(grip ? CURSORS[grip.part] : 'default');
        }}
        onDoubleClick={(click) => doubleClickRoll(click, geometry, open)}
        onKeyDown={(event) => keyInRoll(event, open)}
      >
        <Canvas draw={(surface) => drawRoll(surface, scene)} />
        {drag.box && <div className="roll-box" style={drag.box} />}
        <RollPlayhead />
      </div>
    </section>
  );
}
