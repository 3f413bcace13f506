import { DropdownMenu } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import type { MenuGroup } from './command.ts';
import { MenuItems } from './MenuItems.tsx';

interface Props {
  groups: MenuGroup[];
  /** Beside its button, a long menu has the whole height of the window. */
  side?: 'bottom' | 'left';
  outlastsTicks?: boolean;
  onOpen?: () => void;
  /** The button. */
  children: ReactElement;
}

export function MenuButton({ groups, side, outlastsTicks, onOpen, children }: Props): ReactNode {
  return (
    <DropdownMenu.Root onOpenChange={(isOpen) => isOpen && onOpen?.()}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="menu"
          side={side}
          align="start"
          collisionPadding={8}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          <MenuItems kind={DropdownMenu} groups={groups} outlastsTicks={outlastsTicks} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
