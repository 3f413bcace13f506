import type { ReactNode } from 'react';
import { titleOf } from '#engine/graph/document.ts';
import { plural } from '#renderer/app/text.ts';
import { FieldGroup } from '#renderer/controls/fields.tsx';
import { HistorySection } from '#renderer/editor/inspector/HistorySection.tsx';
import { Rack } from '#renderer/effects/Rack.tsx';
import { showCell } from '../canvas-view.ts';
import { selectUnits, useDiagram, useGraph } from '../diagram-state.ts';
import { UnitSwatch } from '../UnitPalette.tsx';
import { CableSection } from './CableSection.tsx';
import { UnitSection } from './UnitSection.tsx';

function UnitList(): ReactNode {
  const { units } = useGraph();
  const selected = new Set(useDiagram(({ unitIds }) => unitIds));
  return (
    <FieldGroup title="Go to a unit">
      <ul className="wide unit-list">
        {units
          .toSorted((a, b) => a.x - b.x || a.y - b.y)
          .map((unit) => (
            <li key={unit.id}>
              <button
                type="button"
                className="list-row"
                aria-current={selected.has(unit.id)}
                onClick={() => {
                  selectUnits([unit.id]);
                  showCell(unit);
                }}
              >
                <UnitSwatch type={unit.type} />
                <span className="ellipsis">{titleOf(unit)}</span>
              </button>
            </li>
          ))}
      </ul>
    </FieldGroup>
  );
}

export function DiagramInspector(): ReactNode {
  const graph = useGraph();
  const ids = new Set(useDiagram(({ unitIds }) => unitIds));
  const selected = graph.units.filter(({ id }) => ids.has(id));
  const [placed] = selected;
  const owner = useDiagram((state) => state.owner);
  return (
    <>
      {owner !== null && (
        <Rack stripId={owner} title="Effects" openUnitId={selected.length === 1 ? placed.id : undefined} />
      )}
      {selected.length === 1 ? (
        <>
          <UnitSection key={placed.id} placed={placed} graph={graph} />
          <CableSection placed={placed} graph={graph} />
        </>
      ) : (
        <FieldGroup title="Unit">
          <p className="wide muted">
            {placed
              ? `${plural(selected.length, 'unit')} are selected.`
              : 'Click a unit to see its settings.'}
          </p>
        </FieldGroup>
      )}
      {graph.units.length > 0 && <UnitList />}
      <HistorySection />
    </>
  );
}
