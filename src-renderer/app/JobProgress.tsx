import type { ReactNode } from 'react';
import { Progress } from '#renderer/controls/Progress.tsx';
import { send, useHost } from './host/client.ts';

/** A dialog knows the job that it started by its label. */
export function cancelJobsLabelled(...labels: string[]): void {
  for (const { id, label } of useHost.getState().jobs)
    if (labels.includes(label)) send('cancelJob', { jobId: id });
}

export function JobProgress({ label }: { label: string }): ReactNode {
  const job = useHost(({ jobs }) => jobs.find((each) => each.label === label));
  return job && <Progress label={label} value={job.progress ?? 0} />;
}
