import { ChevronDown } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { runCommand } from '#renderer/app/commands/command.ts';
import { CommandButton } from '#renderer/app/commands/CommandButton.tsx';
import { shortcutText } from '#renderer/app/commands/keys.ts';
import { useTelemetry } from '#renderer/app/host/telemetry.ts';
import { Tooltip } from '#renderer/controls/Tooltip.tsx';
import { metronomeCommands as commands } from './metronome-commands.ts';
import './metronome.css';

/** Of a beat, for which the light is on. */
const LIT_SHARE = 0.4;

/** The beat of the bar that has just sounded, counted from 1, or 0 between beats. */
function litBeat(): number {
  const { beat, receivedMs } = useTelemetry.getState();
  if (!beat) return 0;
  const beats = beat.beats + (beat.perSecond * (performance.now() - receivedMs)) / 1000;
  const whole = Math.floor(beats);
  return beats - whole < LIT_SHARE ? 1 + (((whole % beat.perBar) + beat.perBar) % beat.perBar) : 0;
}

function BeatLight(): ReactNode {
  const isBeating = useTelemetry(({ beat }) => beat !== null);
  const [lit, setLit] = useState(0);
  useEffect(() => {
    let frame = 0;
    const update = (): void => {
      setLit(litBeat());
      if (isBeating) frame = requestAnimationFrame(update);
    };
    frame = requestAnimationFrame(update);
    return () => cancelAnimationFrame(frame);
  }, [isBeating]);
  return (
    <span className="beat-light figures" role="img" aria-label="Beat light" data-beat={lit}>
      {lit > 0 && lit}
    </span>
  );
}

export function MetronomeSection(): ReactNode {
  return (
    <div className="metronome" role="group" aria-label="Metronome controls">
      <Tooltip text={commands.tap.label} shortcut={shortcutText(commands.tap)}>
        {/* The press is in time, where the release is not. A click with no pointer comes from the keyboard. */}
        <button
          type="button"
          className="icon-button caption"
          aria-label={commands.tap.label}
          onPointerDown={() => runCommand(commands.tap)}
          onClick={({ detail }) => detail === 0 && runCommand(commands.tap)}
        >
          Tap
        </button>
      </Tooltip>
      <CommandButton command={commands.toggle} />
      <BeatLight />
      <CommandButton command={commands.settings} icon={ChevronDown} size="small" />
    </div>
  );
}
