import type { ReactElement, ReactNode } from 'react';
import type { Parameter, ParameterTable, PlainValue } from '#engine/units/declaration.ts';
import type { NumberParameter } from '#engine/units/parameter.ts';
import { isInUse } from '#engine/units/values.ts';
import { DrawingPad } from './DrawingPad.tsx';
import { Checkbox, Field, SelectField } from './fields.tsx';
import { FormulaField } from './FormulaField.tsx';
import { Knob } from './Knob.tsx';
import { type SoundChooser, SoundField, TrackField } from './SourceFields.tsx';
import { StepBars } from './StepBars.tsx';
import { ValueInput } from './ValueInput.tsx';

interface Props {
  parameters: ParameterTable;
  values: Record<string, PlainValue>;
  /** The keys of those that a cable sets. */
  cabled?: readonly string[];
  only?: (key: string) => boolean;
  wrapKnob?: (key: string, knob: ReactElement) => ReactNode;
  chooseSound?: SoundChooser;
  onChange: (key: string, value: PlainValue) => void;
}

export function hasKnob(parameter: Parameter): parameter is NumberParameter {
  return parameter.kind === 'number' && !parameter.isTyped && !parameter.needsCable && !parameter.isToggle;
}

function ParameterField({
  name,
  parameters,
  values,
  chooseSound,
  onChange,
}: Props & { name: string }): ReactNode {
  const [parameter, value] = [parameters[name], values[name]];
  const { label, help } = parameter;
  const change = (changed: PlainValue): void => onChange(name, changed);
  switch (parameter.kind) {
    case 'choice':
      return (
        <SelectField
          label={label}
          title={help}
          value={value as string}
          choices={Object.entries(parameter.choices)}
          onChange={change}
        />
      );
    case 'switch':
      return <Checkbox label={label} help={help} checked={value as boolean} onChange={change} />;
    case 'formula':
      return <FormulaField parameter={parameter} value={value as string} onChange={change} />;
    case 'sound':
      return (
        <SoundField
          parameter={parameter}
          value={value as string}
          chooseFile={chooseSound && (() => chooseSound(name))}
          onChange={change}
        />
      );
    case 'track':
      return <TrackField label={label} help={help} value={value as string} onChange={change} />;
    case 'drawing':
      if (!parameter.bars)
        return <DrawingPad parameter={parameter} value={value as number[]} onChange={change} />;
      return (
        <StepBars
          parameter={parameter}
          step={parameter.bars.step}
          count={Math.round(values[parameter.bars.countKey] as number)}
          value={value as number[]}
          onChange={change}
        />
      );
    case 'number':
      if (parameter.isToggle)
        return (
          <Checkbox
            label={label}
            help={help}
            checked={(value as number) >= 0.5}
            onChange={(isOn) => change(Number(isOn))}
          />
        );
      return (
        parameter.isTyped && (
          <Field label={label}>
            {(id) => <ValueInput id={id} parameter={parameter} value={value as number} onChange={change} />}
          </Field>
        )
      );
    case 'instrument':
    case 'audio':
      return null;
  }
}

/** The controls of any declaration, for a field group: choices and switches, and then a row of knobs. */
export function ParameterFields(props: Props): ReactNode {
  const { parameters, values, cabled, only, wrapKnob, onChange } = props;
  const keys = Object.keys(parameters).filter(
    (key) => isInUse(parameters, values, key) && only?.(key) !== false,
  );
  const knobs = keys.flatMap((key) => {
    const parameter = parameters[key];
    if (!hasKnob(parameter)) return [];
    const knob = (
      <Knob
        key={key}
        parameter={parameter}
        value={values[key] as number}
        isCabled={cabled?.includes(key)}
        onChange={(value) => onChange(key, value)}
      />
    );
    return [wrapKnob ? wrapKnob(key, knob) : knob];
  });
  return (
    <>
      {keys.map((key) => (
        <ParameterField key={key} name={key} {...props} />
      ))}
      {knobs.length > 0 && <div className="wide knobs">{knobs}</div>}
    </>
  );
}
