import type { ReactNode } from 'react';
import type { ParameterTable, PlainValue } from '#engine/units/declaration.ts';
import { isInUse } from '#engine/units/values.ts';
import { DrawingPad } from './DrawingPad.tsx';
import { Checkbox, Field, SelectField } from './fields.tsx';
import { FormulaField } from './FormulaField.tsx';
import { Knob } from './Knob.tsx';
import { StepBars } from './StepBars.tsx';
import { ValueInput } from './ValueInput.tsx';

interface Props {
  parameters: ParameterTable;
  values: Record<string, PlainValue>;
  /** The keys of those that a cable sets. */
  cabled?: readonly string[];
  onChange: (key: string, value: PlainValue) => void;
}

/** The controls of any declaration, for a field group: choices and switches, and then a row of knobs. */
export function ParameterFields({ parameters, values, cabled, onChange }: Props): ReactNode {
  const entries = Object.entries(parameters).filter(([key]) => isInUse(parameters, values, key));
  const knobs = entries.flatMap(([key, parameter]) =>
    parameter.kind === 'number' && !parameter.isTyped && !parameter.needsCable ? (
      <Knob
        key={key}
        parameter={parameter}
        value={values[key] as number}
        isCabled={cabled?.includes(key)}
        onChange={(value) => onChange(key, value)}
      />
    ) : (
      []
    ),
  );

  return (
    <>
      {entries.map(([key, parameter]) => {
        const change = (value: PlainValue): void => onChange(key, value);
        const { label, help } = parameter;
        if (parameter.kind === 'choice') {
          return (
            <SelectField
              key={key}
              label={label}
              title={help}
              value={values[key] as string}
              choices={Object.entries(parameter.choices)}
              onChange={change}
            />
          );
        }
        if (parameter.kind === 'number' && parameter.isTyped) {
          return (
            <Field key={key} label={label}>
              {(id) => (
                <ValueInput id={id} parameter={parameter} value={values[key] as number} onChange={change} />
              )}
            </Field>
          );
        }
        if (parameter.kind === 'switch')
          return (
            <Checkbox
              key={key}
              label={label}
              help={help}
              checked={values[key] as boolean}
              onChange={change}
            />
          );
        if (parameter.kind === 'formula')
          return (
            <FormulaField key={key} parameter={parameter} value={values[key] as string} onChange={change} />
          );
        if (parameter.kind === 'drawing' && parameter.bars) {
          const { step, countKey } = parameter.bars;
          return (
            <StepBars
              key={key}
              parameter={parameter}
              step={step}
              count={Math.round(values[countKey] as number)}
              value={values[key] as number[]}
              onChange={change}
            />
          );
        }
        return (
          parameter.kind === 'drawing' && (
            <DrawingPad key={key} parameter={parameter} value={values[key] as number[]} onChange={change} />
          )
        );
      })}
      {knobs.length > 0 && <div className="wide knobs">{knobs}</div>}
    </>
  );
}
