import { LifeBuoy, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { RecoverableProject } from '#main/api/state.ts';
import { Button, IconButton } from '#renderer/controls/Button.tsx';
import { openProject } from './commands/project-commands.ts';
import { askToChoose } from './dialogs/question.ts';
import { call, useHost } from './host/client.ts';
import { showError } from './messages.ts';

async function discard({ name, path }: RecoverableProject): Promise<void> {
  const isSure = await askToChoose(`Discard the unsaved work of ${name}?`, 'This cannot be undone.', [
    'Discard',
  ]);
  if (isSure) await call('discardRecoverable', { path });
}

/** Offers one project at a time, newest first. */
export function RecoveryBanner(): ReactNode {
  const [postponed, setPostponed] = useState<string[]>([]);
  const offers = useHost(({ recoverable }) => recoverable).filter(({ path }) => !postponed.includes(path));
  const offer = offers.at(0);
  if (!offer) return null;
  const when = new Date(offer.changedAtMs).toLocaleString(undefined, {
    dateStyle: 'medium',
    timeStyle: 'short',
  });

  return (
    <section className="row banner" aria-label="Recovered work">
      <LifeBuoy size={16} />
      <p className="ellipsis">
        <strong>{offer.name}</strong> has unsaved work from {when}.
        {offers.length > 1 && <span className="muted"> There are {offers.length} such projects.</span>}
      </p>
      <span className="spacer" />
      <Button onClick={() => void discard(offer).catch(showError)}>Discard…</Button>
      <Button isPrimary onClick={() => void openProject(offer.path).catch(showError)}>
        Recover
      </Button>
      <IconButton
        icon={X}
        label="Decide at the next start"
        onClick={() => setPostponed([...postponed, offer.path])}
      />
    </section>
  );
}
