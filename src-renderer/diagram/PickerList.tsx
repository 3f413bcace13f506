import { Command as List } from 'cmdk';
import { Popover } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import { inputKeysOf, mainInputOf, outputKeysOf } from '#engine/graph/ports.ts';
import { findUnit } from '#engine/units/registry.ts';
import type { Unit } from '#engine/units/unit.ts';
import { connectLooseEnd } from './connecting.ts';
import { changeGraph, currentGraph, type LooseEnd, type Picker, useDiagram } from './diagram-state.ts';
import { portLabel } from './scene.ts';
import { unitsMatching } from './unit-search.ts';
import { UnitSwatch } from './UnitPalette.tsx';

interface Entry {
  key: string;
  label: string;
  type: string;
  choose: () => Promise<unknown>;
}

function portFacing(unit: Unit, { side }: Pick<LooseEnd, 'side'>): string | undefined {
  return side === 'output' ? mainInputOf(unit) : outputKeysOf(unit).at(0);
}

function unitEntries({ cell, looseEnd, onCable }: Picker & { kind: 'unit' }, typed: string): Entry[] {
  const ends: Pick<LooseEnd, 'side'>[] = onCable
    ? [{ side: 'input' }, { side: 'output' }]
    : looseEnd
      ? [looseEnd]
      : [];
  return unitsMatching(typed, useDiagram.getState().owner)
    .filter((unit) => ends.every((end) => portFacing(unit, end)))
    .map((unit) => ({
      key: unit.id,
      label: unit.label,
      type: unit.id,
      async choose() {
        const [unitId] = await changeGraph({ type: 'add', unit: unit.id, at: cell, onCable });
        if (unitId && looseEnd) await connectLooseEnd(looseEnd, unitId, portFacing(unit, looseEnd)!);
      },
    }));
}

function portEntries({ unitId, looseEnd }: Picker & { kind: 'port' }, typed: string): Entry[] {
  const placed = currentGraph().units.find(({ id }) => id === unitId);
  const unit = placed && findUnit(placed.type);
  if (!unit) return [];
  return (looseEnd.side === 'output' ? inputKeysOf(unit) : outputKeysOf(unit))
    .map((key) => ({
      key,
      label: portLabel(placed, key),
      type: unit.id,
      choose: () => connectLooseEnd(looseEnd, unitId, key),
    }))
    .filter(({ label }) => label.toLowerCase().includes(typed.toLowerCase().trim()));
}

function close(): void {
  useDiagram.setState({ picker: null });
}

/** A short list to type into, at the pointer. */
export function PickerList({ picker }: { picker: Picker }): ReactNode {
  const [typed, setTyped] = useState('');
  const entries = picker.kind === 'unit' ? unitEntries(picker, typed) : portEntries(picker, typed);
  const label = picker.kind === 'unit' ? 'Add a unit' : 'Choose a port';
  return (
    <Popover.Root open onOpenChange={close}>
      <Popover.Anchor style={{ position: 'fixed', left: picker.point.x, top: picker.point.y }} />
      <Popover.Portal>
        <Popover.Content
          className="menu picker"
          align="start"
          collisionPadding={8}
          aria-label={label}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          <List label={label} shouldFilter={false}>
            <List.Input className="input" placeholder={`${label}…`} value={typed} onValueChange={setTyped} />
            <List.List>
              <List.Empty className="muted">Nothing matches.</List.Empty>
              {entries.map(({ key, label: text, type, choose }) => (
                <List.Item
                  key={key}
                  value={key}
                  className="menu-item"
                  onSelect={() => {
                    close();
                    void choose();
                  }}
                >
                  <UnitSwatch type={type} />
                  <span>{text}</span>
                </List.Item>
              ))}
            </List.List>
          </List>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
