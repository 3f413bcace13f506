import { ChevronRight } from 'lucide-react';
import { type CSSProperties, type ReactNode, useState } from 'react';
import type { Unit } from '#engine/units/unit.ts';
import { handyCell } from './canvas-view.ts';
import { changeGraph, useDiagram } from './diagram-state.ts';
import { colourOf, FAMILY_LOOKS, lookOf, outlineOf } from './families.ts';
import { familiesFor, unitsMatching } from './unit-search.ts';

let dragged: string | null = null;

/** A browser hides the data of a drag until the drop, and the canvas needs it sooner. */
export function draggedUnitType(): string | null {
  return dragged;
}

export function UnitSwatch({ type }: { type: string }): ReactNode {
  return (
    <svg
      className="unit-swatch"
      viewBox="-2 -2 40 30"
      aria-hidden
      style={{ '--control-colour': colourOf(type) } as CSSProperties}
    >
      <path d={outlineOf(lookOf(type), 36, 26)} />
    </svg>
  );
}

function add({ id }: Unit): void {
  void changeGraph({ type: 'add', unit: id, at: handyCell() });
}

function PaletteEntry({ unit, onPoint }: { unit: Unit; onPoint: (unit: Unit | null) => void }): ReactNode {
  return (
    <li>
      <button
        type="button"
        className="list-row"
        draggable
        aria-label={`Add ${unit.label}`}
        onDragStart={({ dataTransfer }) => {
          dragged = unit.id;
          dataTransfer.setData('application/x-waveloom-unit', unit.id);
          dataTransfer.effectAllowed = 'copy';
        }}
        onDragEnd={() => {
          dragged = null;
          useDiagram.setState({ dropTarget: null });
        }}
        onClick={() => add(unit)}
        onPointerEnter={() => onPoint(unit)}
        onFocus={() => onPoint(unit)}
        onBlur={() => onPoint(null)}
      >
        <UnitSwatch type={unit.id} />
        <span className="ellipsis">{unit.label}</span>
      </button>
    </li>
  );
}

export function UnitPalette(): ReactNode {
  const [typed, setTyped] = useState('');
  const [pointed, setPointed] = useState<Unit | null>(null);
  const owner = useDiagram((state) => state.owner);
  const matching = unitsMatching(typed, owner);

  return (
    <nav className="unit-palette" aria-label="Units">
      <input
        className="input"
        type="search"
        placeholder="Search units"
        aria-label="Search units"
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
        onKeyDown={(event) => {
          if (event.key === 'Enter' && matching.length > 0) add(matching[0]);
          if (event.key === 'Enter' || event.key === 'Escape') event.currentTarget.blur();
        }}
      />
      <div className="unit-tree" onPointerLeave={() => setPointed(null)}>
        {familiesFor(owner).map((family) => {
          const units = matching.filter((unit) => unit.family === family);
          return (
            units.length > 0 && (
              // A search opens every family anew.
              <details key={`${family} ${typed}`} open>
                <summary className="caption">
                  <ChevronRight size={12} />
                  {FAMILY_LOOKS[family].plural}
                </summary>
                <ul>
                  {units.map((unit) => (
                    <PaletteEntry key={unit.id} unit={unit} onPoint={setPointed} />
                  ))}
                </ul>
              </details>
            )
          );
        })}
        {matching.length === 0 && <p className="muted">No unit matches.</p>}
      </div>
      <p className="unit-help muted hint">
        {pointed ? (
          <>
            <strong>{pointed.label}</strong> {pointed.help}
          </>
        ) : (
          'Drag a unit onto the grid or onto a cable. Or double-click the grid and type its name.'
        )}
      </p>
    </nav>
  );
}
