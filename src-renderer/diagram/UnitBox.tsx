import { Handle, type NodeProps, Position } from '@xyflow/react';
import { Layers } from 'lucide-react';
import { type CSSProperties, type ReactNode, useState } from 'react';
import { type GraphUnit, titleOf } from '#engine/graph/document.ts';
import { isKnob } from '#engine/graph/ports.ts';
import { formatValue } from '#engine/units/parameter-text.ts';
import type { NumberParameter } from '#engine/units/parameter.ts';
import { findUnit } from '#engine/units/registry.ts';
import { ValueInput } from '#renderer/controls/ValueInput.tsx';
import { BypassButton, MixKnob, ModuleMeter } from '#renderer/effects/ModuleParts.tsx';
import { changeGraph, useDiagram } from './diagram-state.ts';
import { colourOf, lookOf, outlineOf } from './families.ts';
import { type PortPlace, UNIT } from './geometry.ts';
import { declaredPort, portLabel, type UnitNode } from './scene.ts';

/** A double click turns it into a field. */
function PortValue({
  placed,
  port,
  parameter,
}: {
  placed: GraphUnit;
  port: string;
  parameter: NumberParameter;
}): ReactNode {
  const [isTyping, setIsTyping] = useState(false);
  const value = (placed.values[port] ?? parameter.default) as number;
  if (!isTyping) {
    return (
      <span className="port-value figures ellipsis" onDoubleClick={() => setIsTyping(true)}>
        {formatValue(parameter, value)}
      </span>
    );
  }
  return (
    <span
      className="nodrag"
      ref={(span) => span?.querySelector('input')?.focus()}
      onBlur={() => setIsTyping(false)}
    >
      <ValueInput
        parameter={parameter}
        value={value}
        name={`${titleOf(placed)} ${parameter.label}`}
        onChange={(typed) => void changeGraph({ type: 'set', unitId: placed.id, values: { [port]: typed } })}
      />
    </span>
  );
}

export function UnitBox({ data: { placed, face, cabled, isVoiced } }: NodeProps<UnitNode>): ReactNode {
  const unit = findUnit(placed.type);
  const owner = useDiagram((state) => state.owner);
  const look = lookOf(placed.type);
  const outline = outlineOf(look, UNIT.width, face.height);
  const title = titleOf(placed);
  const rowAt = ({ y }: PortPlace): CSSProperties => ({
    top: y - face.rowHeight / 2,
    height: face.rowHeight,
  });

  return (
    <div
      className="unit"
      data-placeholder={!unit}
      style={{ '--control-colour': colourOf(placed.type) } as CSSProperties}
    >
      <svg className="unit-shape" width={UNIT.width} height={face.height} aria-hidden>
        <path className="unit-body" d={outline} />
        <path
          className="unit-band"
          d={outline}
          style={{ clipPath: `inset(0 0 ${face.height - UNIT.header + 1}px) fill-box` }}
        />
        <path className="unit-edge" d={outline} />
      </svg>
      <div
        className="unit-title"
        title={unit ? `${unit.label}: ${unit.help}` : `${placed.type} is not available, and stays silent.`}
      >
        <look.icon size={12} />
        <span className="ellipsis spacer">{title}</span>
        {isVoiced && <Layers size={11} aria-label="Runs once for each note" />}
        {face.hasMix && <BypassButton owner={owner} placed={placed} />}
      </div>
      {(face.hasMix || owner !== null) && <ModuleMeter owner={owner} placed={placed} />}
      {face.hasMix && (
        <div className="port unit-mix" style={{ bottom: UNIT.foot, height: face.rowHeight }}>
          <span className="port-label">Mix</span>
          <span className="nodrag">
            <MixKnob owner={owner} placed={placed} />
          </span>
        </div>
      )}
      {face.inputs.map((place) => {
        const { key } = place;
        const parameter = unit?.parameters[key];
        const isCabled = cabled.includes(key);
        return (
          <div key={key} className="port" style={rowAt(place)} title={declaredPort(placed, key)?.help}>
            <Handle
              type="target"
              position={Position.Left}
              id={key}
              data-cabled={isCabled}
              role="img"
              aria-label={`${title} ${portLabel(placed, key)} input`}
            />
            <span className="port-label">{portLabel(placed, key)}</span>
            {parameter && isKnob(parameter) && !isCabled && (
              <PortValue placed={placed} port={key} parameter={parameter} />
            )}
          </div>
        );
      })}
      {face.outputs.map((place) => (
        <div key={place.key} className="port output" style={rowAt(place)}>
          {(face.outputs.length > 1 || face.inputs.length === 0) && (
            <span className="port-label">{portLabel(placed, place.key)}</span>
          )}
          <Handle
            type="source"
            position={Position.Right}
            id={place.key}
            title={declaredPort(placed, place.key)?.help}
            role="img"
            aria-label={`${title} ${portLabel(placed, place.key)} output`}
          />
        </div>
      ))}
    </div>
  );
}
