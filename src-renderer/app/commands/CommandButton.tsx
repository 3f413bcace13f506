import { Circle } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton, type IconButtonProps } from '#renderer/controls/Button.tsx';
import { type Command, runCommand } from './command.ts';
import { shortcutText } from './keys.ts';
import { useCommandState } from './use-command-state.ts';

export function CommandButton({
  command,
  ...props
}: { command: Command } & Partial<IconButtonProps>): ReactNode {
  const { enabled, checked } = useCommandState(command);
  return (
    <IconButton
      icon={command.icon ?? Circle}
      label={command.label.replace('…', '')}
      shortcut={shortcutText(command)}
      disabled={!enabled}
      aria-pressed={checked}
      onClick={() => runCommand(command)}
      {...props}
    />
  );
}
