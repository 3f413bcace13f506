import { ChevronDown } from 'lucide-react';
import { type ComponentProps, type ReactNode, useId } from 'react';
import './fields.css';

/** Fields put their labels and controls in the two columns of the group that holds them. */
export function FieldGroup({ title, children }: { title?: string; children: ReactNode }): ReactNode {
  return (
    <section className="field-group" aria-label={title}>
      {title && <h3 className="caption">{title}</h3>}
      {children}
    </section>
  );
}

export function Field({
  label,
  children,
}: {
  label: string;
  children: (id: string) => ReactNode;
}): ReactNode {
  const id = useId();
  return (
    <>
      <label className="muted" htmlFor={id}>
        {label}
      </label>
      <div className="row">{children(id)}</div>
    </>
  );
}

export function Fact({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <>
      <span className="muted">{label}</span>
      <span className="figures fact">{children}</span>
    </>
  );
}

interface TextFieldProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  label: string;
  onChange: (text: string) => void;
}

/** Children follow the input on its line. */
export function TextField({ label, onChange, children, ...props }: TextFieldProps): ReactNode {
  return (
    <Field label={label}>
      {(id) => (
        <>
          <input
            id={id}
            className="input"
            spellCheck={false}
            autoComplete="off"
            onChange={(event) => onChange(event.target.value)}
            {...props}
          />
          {children}
        </>
      )}
    </Field>
  );
}

interface SelectProps<Value> extends Omit<ComponentProps<'select'>, 'value' | 'onChange'> {
  value: Value;
  choices: readonly (readonly [value: Value, label: string])[];
  onChange: (value: Value) => void;
}

export function Select<Value extends string | number | null>({
  value,
  choices,
  onChange,
  ...props
}: SelectProps<Value>): ReactNode {
  return (
    <span className="select">
      <select
        className="input"
        value={String(value)}
        onChange={(event) => onChange(choices[event.target.selectedIndex][0])}
        {...props}
      >
        {choices.map(([choice, label]) => (
          <option key={String(choice)} value={String(choice)}>
            {label}
          </option>
        ))}
      </select>
      <ChevronDown size={14} />
    </span>
  );
}

export function SelectField<Value extends string | number | null>({
  label,
  children,
  ...props
}: SelectProps<Value> & { label: string }): ReactNode {
  return (
    <Field label={label}>
      {(id) => (
        <>
          <Select id={id} {...props} />
          {children}
        </>
      )}
    </Field>
  );
}

interface CheckboxProps {
  label: string;
  help?: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
}

export function Checkbox({ label, help, checked, onChange }: CheckboxProps): ReactNode {
  return (
    <label className="checkbox" title={help}>
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.target.checked)} />
      {label}
    </label>
  );
}
