import type { ReactNode } from 'react';
import { create } from 'zustand';
import { MIDDLE_C } from '#engine/dsp/pitch.ts';
import { EXPORT_FORMATS, type ExportFormat } from '#engine/formats/audio/types.ts';
import { FORMAT_TRAITS } from '#engine/formats/audio/write/format-traits.ts';
import { safeFileStem } from '#engine/formats/file-names.ts';
import { isInstrument } from '#engine/graph/document.ts';
import { USUAL_LENGTH } from '#engine/graph/render-graph.ts';
import { MAX_DURATION } from '#engine/limits.ts';
import type { ParameterTable, PlainValue } from '#engine/units/declaration.ts';
import { defaultValues } from '#engine/units/values.ts';
import { call, useHost } from '#renderer/app/host/client.ts';
import { closeDialog, useLayout } from '#renderer/app/layout.ts';
import { showError } from '#renderer/app/messages.ts';
import { shell } from '#renderer/app/shell/current-shell.ts';
import { Button } from '#renderer/controls/Button.tsx';
import { Dialog } from '#renderer/controls/Dialog.tsx';
import { FieldGroup } from '#renderer/controls/fields.tsx';
import { ParameterFields } from '#renderer/controls/ParameterFields.tsx';
import { useSelection } from '#renderer/editor/selection.ts';

const TYPED = {
  kind: 'number',
  scale: 'linear',
  isTyped: true,
  shownIf: { key: 'how', is: 'instant' },
} as const;

const CHOICES = {
  how: {
    kind: 'choice',
    label: 'How',
    help: 'A live recording takes in your changes and your playing.',
    choices: { instant: 'At once, for a set length', live: 'Live, until I stop it' },
    default: 'instant',
  },
  seconds: {
    ...TYPED,
    label: 'Length',
    help: 'How much is recorded.',
    unit: 's',
    min: 0.001,
    max: MAX_DURATION,
    default: USUAL_LENGTH,
    step: 0.001,
  },
  key: {
    ...TYPED,
    label: 'Note',
    help: 'The key that is played, such as C4.',
    unit: 'key',
    min: 0,
    max: 127,
    default: MIDDLE_C,
    step: 1,
  },
  to: {
    kind: 'choice',
    label: 'To',
    help: 'Where the recording goes.',
    choices: { track: 'A new track, at the cursor', file: 'An audio file' },
    default: 'track',
  },
  format: {
    kind: 'choice',
    label: 'Format',
    help: 'The file gets the greatest depth that its format has.',
    choices: Object.fromEntries(EXPORT_FORMATS.map((format) => [format, FORMAT_TRAITS[format].label])),
    default: 'wav',
    shownIf: { key: 'to', is: 'file' },
  },
} satisfies ParameterTable;

const useChosen = create<Record<string, PlainValue>>(() => defaultValues(CHOICES));

export function RecordDialog(): ReactNode {
  const synth = useLayout(({ workspace, instrument }) => (workspace === 'diagram' ? 'diagram' : instrument));
  const { diagram, matrix, sampler } = useHost(({ project }) => project);
  const chosen = useChosen();
  const playsNotes =
    synth === 'diagram' ? isInstrument(diagram) : synth === 'sampler' || matrix.followsKeyboard;
  const parameters = Object.fromEntries(
    Object.entries(CHOICES).filter(([key]) => playsNotes || key !== 'key'),
  );

  async function record(): Promise<void> {
    closeDialog();
    const name = { diagram: diagram.name || 'Diagram', matrix: 'Matrix', sampler: sampler.name || 'Sampler' }[
      synth
    ];
    const [extension] = FORMAT_TRAITS[chosen.format as ExportFormat].extensions;
    const path =
      chosen.to === 'file' ? await shell.chooseSavePath(`${safeFileStem(name)}.${extension}`) : null;
    if (chosen.to === 'file' && path === null) return;
    const seconds = chosen.how === 'live' ? null : (chosen.seconds as number);
    await call('recordSynth', {
      synth,
      seconds,
      key: Math.round(chosen.key as number),
      at: useSelection.getState().start,
      path,
    });
  }

  return (
    <Dialog
      title={`Record the ${synth}`}
      width={380}
      onClose={closeDialog}
      onSubmit={() => void record().catch(showError)}
      footer={
        <>
          <Button onClick={closeDialog}>Cancel</Button>
          <Button isPrimary type="submit" data-initial-focus>
            Record
          </Button>
        </>
      }
    >
      <FieldGroup>
        <ParameterFields
          parameters={parameters}
          values={chosen}
          onChange={(key, value) => useChosen.setState({ [key]: value })}
        />
      </FieldGroup>
    </Dialog>
  );
}
