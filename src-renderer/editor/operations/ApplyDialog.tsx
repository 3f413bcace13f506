import { Play, Square } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { messageOf } from '#engine/errors.ts';
import { send, useHost } from '#renderer/app/host/client.ts';
import { cancelJobsLabelled, JobProgress } from '#renderer/app/JobProgress.tsx';
import { closeDialog } from '#renderer/app/layout.ts';
import { Button } from '#renderer/controls/Button.tsx';
import { Dialog } from '#renderer/controls/Dialog.tsx';
import { type Application, applyToSelection } from './operation-state.ts';

interface Props {
  title: string;
  width?: number;
  /** Null while there is nothing to apply. */
  application: Application | null;
  children: ReactNode;
}

function stopPreview(): void {
  if (useHost.getState().preview) send('stop', {});
}

/** A dialog whose result can be previewed, and is then applied to the selection. */
export function ApplyDialog({ title, width = 520, application, children }: Props): ReactNode {
  const isPreviewing = useHost(({ preview }) => preview !== null);
  const [{ isBusy, failure }, setStatus] = useState({ isBusy: false, failure: '' });
  const label = application?.label ?? title;
  const previewLabel = `Preview of ${label}`;

  function run(work: (ready: Application) => Promise<unknown>): void {
    if (!application) return;
    stopPreview();
    setStatus({ isBusy: true, failure: '' });
    work(application).then(
      () => setStatus({ isBusy: false, failure: '' }),
      (error) => setStatus({ isBusy: false, failure: messageOf(error) }),
    );
  }

  function cancel(): void {
    stopPreview();
    cancelJobsLabelled(label, previewLabel);
    closeDialog();
  }

  return (
    <Dialog
      title={title}
      width={width}
      startsAt=".value-input, [type=search]"
      onClose={cancel}
      onSubmit={() => run((ready) => applyToSelection(ready).then((isDone) => isDone && closeDialog()))}
      footer={
        <>
          <Button
            disabled={isBusy || !application}
            onClick={isPreviewing ? stopPreview : () => run(({ preview }) => preview())}
          >
            {isPreviewing ? <Square size={12} /> : <Play size={12} />}
            {isPreviewing ? 'Stop preview' : 'Preview'}
          </Button>
          <span className="row spacer">
            <JobProgress label={label} />
            <JobProgress label={previewLabel} />
          </span>
          <Button onClick={cancel}>Cancel</Button>
          <Button isPrimary type="submit" disabled={isBusy || !application} data-initial-focus>
            Apply
          </Button>
        </>
      }
    >
      {children}
      {failure && (
        <p className="form-error" role="alert">
          {failure}
        </p>
      )}
    </Dialog>
  );
}
