import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { send, useHost } from '#renderer/app/host/client.ts';
import { IconButton } from '#renderer/controls/Button.tsx';
import { Progress } from '#renderer/controls/Progress.tsx';

export function BatchStatus(): ReactNode {
  const batch = useHost(({ library }) => library.batch);
  return (
    batch && (
      <div className="row status-job">
        <span className="ellipsis figures">
          Analysed {Math.floor(batch.done).toLocaleString('en')} of {batch.total.toLocaleString('en')}
        </span>
        <Progress label="Analysing" value={batch.done / batch.total || 0} />
        <IconButton
          icon={X}
          size="small"
          label="Cancel the analysis"
          onClick={() => send('cancelAnalysis', {})}
        />
      </div>
    )
  );
}
