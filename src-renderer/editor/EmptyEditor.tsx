import { AudioWaveform } from 'lucide-react';
import type { ReactNode } from 'react';
import { appCommands } from '#renderer/app/commands/app-commands.ts';
import { runCommand } from '#renderer/app/commands/command.ts';
import { projectCommands } from '#renderer/app/commands/project-commands.ts';
import { Button } from '#renderer/controls/Button.tsx';

export function EmptyEditor(): ReactNode {
  return (
    <div className="empty-workspace">
      <AudioWaveform size={40} strokeWidth={1.4} />
      <h2>Drop audio files or folders here</h2>
      <p className="muted">WAV, AIFF, AU, CAF, FLAC, MP3, Ogg Vorbis, Opus and M4A. Or press R to record.</p>
      <div className="row">
        <Button isPrimary onClick={() => runCommand(appCommands.importFiles)}>
          Import audio…
        </Button>
        <Button onClick={() => runCommand(projectCommands.open)}>Open project…</Button>
        <Button onClick={() => runCommand(projectCommands.openDemo)}>Open the demo project</Button>
      </div>
    </div>
  );
}
