import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Submenu } from '#renderer/app/commands/command.ts';
import { MenuButton } from '#renderer/app/commands/MenuButton.tsx';
import { useHost } from '#renderer/app/host/client.ts';
import { Button } from '#renderer/controls/Button.tsx';
import { COLUMN_MENU, MEASUREMENT_MENU } from './setting-menus.ts';

function SettingButton({ menu, detail }: { menu: Submenu; detail?: string | null }): ReactNode {
  return (
    <MenuButton groups={menu.groups} outlastsTicks>
      <Button>
        {detail ? `${menu.label} · ${detail}` : menu.label}
        <ChevronDown size={14} />
      </Button>
    </MenuButton>
  );
}

export function MeasureButton(): ReactNode {
  const range = useHost(({ settings }) => settings.tempoRange);
  return <SettingButton menu={MEASUREMENT_MENU} detail={range && `${range.lowest}–${range.highest} BPM`} />;
}

export function ColumnsButton(): ReactNode {
  return <SettingButton menu={COLUMN_MENU} />;
}
