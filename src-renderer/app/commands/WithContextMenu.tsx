import { ContextMenu } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import type { MenuGroup } from './command.ts';
import { MenuItems } from './MenuItems.tsx';

export function WithContextMenu({
  groups,
  children,
}: {
  groups: MenuGroup[];
  children: ReactElement;
}): ReactNode {
  return (
    <ContextMenu.Root>
      <ContextMenu.Trigger asChild>{children}</ContextMenu.Trigger>
      <ContextMenu.Portal>
        <ContextMenu.Content
          className="menu"
          collisionPadding={8}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          <MenuItems kind={ContextMenu} groups={groups} />
        </ContextMenu.Content>
      </ContextMenu.Portal>
    </ContextMenu.Root>
  );
}
