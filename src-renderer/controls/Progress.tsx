import type { ReactNode } from 'react';
import './progress.css';

/** `value` runs from 0 to 1. */
export function Progress({ label, value }: { label: string; value: number }): ReactNode {
  return (
    <div className="progress" role="progressbar" aria-label={label} aria-valuenow={Math.round(100 * value)}>
      <div style={{ scale: `${value} 1` }} />
    </div>
  );
}
