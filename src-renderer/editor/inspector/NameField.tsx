import type { ReactNode } from 'react';
import { MAX_NAME_LENGTH } from '#engine/limits.ts';
import { DraftInput } from '#renderer/controls/DraftInput.tsx';
import { Field } from '#renderer/controls/fields.tsx';

interface Props {
  label: string;
  name: string;
  onChange: (name: string) => void;
}

export function NameField({ label, name, onChange }: Props): ReactNode {
  return (
    <Field label={label}>
      {(id) => (
        <DraftInput id={id} className="input" maxLength={MAX_NAME_LENGTH} value={name} onCommit={onChange} />
      )}
    </Field>
  );
}
