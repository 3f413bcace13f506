import { type ReactNode, useState } from 'react';
import { FORMULA_FUNCTIONS, MAX_FORMULA_LENGTH, parseFormula } from '#engine/formats/formula.ts';
import type { FormulaParameter } from '#engine/units/declaration.ts';
import { clamp } from '#engine/units/parameter.ts';
import { faultOfFormula } from '#engine/units/values.ts';
import { Canvas } from './Canvas.tsx';
import { DraftInput } from './DraftInput.tsx';
import { drawLine } from './DrawingPad.tsx';
import { Field } from './fields.tsx';

const POINTS = 257;
const PLOT = { min: -1.25, max: 1.25, axis: ['−1', '0', '1'] };

interface Props {
  parameter: FormulaParameter;
  value: string;
  onChange: (value: string) => void;
}

/** The formula, and its curve from -1 to 1. */
export function FormulaField({ parameter: { label, help }, value, onChange }: Props): ReactNode {
  const [fault, setFault] = useState<string | null>(null);
  const valueAt = parseFormula(value);
  const points = Array.from({ length: POINTS }, (_, point) =>
    clamp(valueAt((2 * point) / (POINTS - 1) - 1) || 0, PLOT.min, PLOT.max),
  );

  function commit(text: string): boolean {
    const found = faultOfFormula(text);
    setFault(found);
    if (found === null) onChange(text.trim());
    return found === null;
  }

  return (
    <>
      <Field label={label}>
        {(id) => (
          <DraftInput
            id={id}
            className="input"
            title={`${help} It may use ${FORMULA_FUNCTIONS.join(', ')}.`}
            maxLength={MAX_FORMULA_LENGTH}
            value={value}
            onCommit={commit}
          />
        )}
      </Field>
      {fault && (
        <p className="wide form-error hint" role="alert">
          The formula was not changed: {fault}.
        </p>
      )}
      <div className="wide plot">
        <Canvas
          role="img"
          aria-label={`Curve of the ${label.toLowerCase()}`}
          draw={(surface) => drawLine(surface, PLOT, points)}
        />
      </div>
    </>
  );
}
