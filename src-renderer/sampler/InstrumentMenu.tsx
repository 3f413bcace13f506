import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import type { MenuGroup } from '#renderer/app/commands/command.ts';
import { MenuButton } from '#renderer/app/commands/MenuButton.tsx';
import './sampler.css';

/** It shows an instrument's name, and offers others in its place. */
export function InstrumentMenu({
  name,
  title,
  groups,
}: {
  name: string;
  title: string;
  groups: MenuGroup[];
}): ReactNode {
  return (
    <MenuButton groups={groups}>
      <button type="button" className="button instrument-menu" title={title}>
        <span className="ellipsis">{name || 'Untitled instrument'}</span>
        <ChevronDown size={14} />
      </button>
    </MenuButton>
  );
}
