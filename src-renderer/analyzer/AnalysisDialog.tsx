import { type ReactNode, useEffect, useState } from 'react';
import type { Findings } from '#engine/analysis/analysis.ts';
import { messageOf } from '#engine/errors.ts';
import { call, useHost } from '#renderer/app/host/client.ts';
import { cancelJobsLabelled, JobProgress } from '#renderer/app/JobProgress.tsx';
import { closeDialog } from '#renderer/app/layout.ts';
import { Button } from '#renderer/controls/Button.tsx';
import { Dialog } from '#renderer/controls/Dialog.tsx';
import { spanOfSelection } from '#renderer/editor/selection.ts';
import { FindingsPlots, ValueGroups } from './FindingsView.tsx';
import { MeasureButton } from './SettingButtons.tsx';

const JOB_LABEL = 'Analysis';

export function AnalysisDialog(): ReactNode {
  const { analyzers, tempoRange } = useHost((state) => state.settings);
  const [findings, setFindings] = useState<Findings>({ values: {}, curves: {} });
  const [failure, setFailure] = useState('');
  useEffect(() => {
    call('analyzeSelection', { span: spanOfSelection() }).then(
      (result) => {
        if (result) setFindings(result);
        setFailure('');
      },
      (error) => setFailure(messageOf(error)),
    );
    return () => cancelJobsLabelled(JOB_LABEL);
  }, [analyzers, tempoRange]);

  const footer = (
    <>
      <MeasureButton />
      <JobProgress label={JOB_LABEL} />
      <span className="spacer form-error">{failure}</span>
      <Button isPrimary onClick={closeDialog}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog title="Analysis of the selection" width={1040} footer={footer} onClose={closeDialog}>
      <FindingsPlots findings={findings} />
      <div className="findings-values findings-columns">
        <ValueGroups values={findings.values} />
      </div>
    </Dialog>
  );
}
