import { Circle, Play, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SynthName } from '#main/api/synths.ts';
import { type Command, runCommand } from '#renderer/app/commands/command.ts';
import { shortcutText } from '#renderer/app/commands/keys.ts';
import { useCommandState } from '#renderer/app/commands/use-command-state.ts';
import { Tooltip } from '#renderer/controls/Tooltip.tsx';
import { SYNTH_COMMANDS } from './synth-commands.ts';
import './synth.css';

function SynthButton({
  command,
  word,
  icon: Icon,
}: {
  command: Command;
  word: string;
  icon: typeof Play;
}): ReactNode {
  const { enabled, checked } = useCommandState(command);
  const label = command.label.replace('…', '');
  return (
    <Tooltip text={label} shortcut={shortcutText(command)}>
      <button
        type="button"
        className={`button synth-button ${word.toLowerCase()}`}
        aria-label={label}
        aria-pressed={checked}
        disabled={!enabled}
        onClick={() => runCommand(command)}
      >
        {checked ? <Square size={11} /> : <Icon size={11} />}
        {checked ? 'Stop' : word}
      </button>
    </Tooltip>
  );
}

export function SynthButtons({ synth }: { synth: SynthName }): ReactNode {
  return (
    <>
      <SynthButton command={SYNTH_COMMANDS[synth].play} word="Play" icon={Play} />
      <SynthButton command={SYNTH_COMMANDS[synth].record} word="Record" icon={Circle} />
    </>
  );
}
