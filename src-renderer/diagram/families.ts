import {
  Activity,
  AudioWaveform,
  ChartSpline,
  CircleHelp,
  Gauge,
  type LucideIcon,
  Piano,
  Sigma,
  Sparkles,
  Split,
} from 'lucide-react';
import type { TrackColour } from '#engine/project/document.ts';
import { findUnit } from '#engine/units/registry.ts';
import type { UnitFamily } from '#engine/units/unit.ts';

type Corner = 'square' | 'round' | 'cut';

export interface Look {
  plural: string;
  colour: TrackColour;
  icon: LucideIcon;
  /** Clockwise from the top left. Families differ in shape too, for those who cannot tell the colours apart. */
  corners: readonly [Corner, Corner, Corner, Corner];
}

export const FAMILY_LOOKS: Record<UnitFamily, Look> = {
  Generator: {
    plural: 'Generators',
    colour: 'orange',
    icon: AudioWaveform,
    corners: ['round', 'square', 'square', 'round'],
  },
  Modulator: {
    plural: 'Modulators',
    colour: 'green',
    icon: Activity,
    corners: ['cut', 'square', 'cut', 'square'],
  },
  Control: {
    plural: 'Controls',
    colour: 'grey',
    icon: Piano,
    corners: ['square', 'square', 'square', 'square'],
  },
  Operator: {
    plural: 'Operators',
    colour: 'violet',
    icon: Sigma,
    corners: ['round', 'round', 'round', 'round'],
  },
  Filter: {
    plural: 'Filters',
    colour: 'blue',
    icon: ChartSpline,
    corners: ['square', 'round', 'square', 'square'],
  },
  Dynamics: {
    plural: 'Dynamics',
    colour: 'yellow',
    icon: Gauge,
    corners: ['cut', 'cut', 'square', 'square'],
  },
  Effect: { plural: 'Effects', colour: 'pink', icon: Sparkles, corners: ['cut', 'cut', 'cut', 'cut'] },
  Routing: { plural: 'Routing', colour: 'teal', icon: Split, corners: ['square', 'cut', 'cut', 'square'] },
};

const PLACEHOLDER_LOOK: Look = {
  plural: '',
  colour: 'grey',
  icon: CircleHelp,
  corners: FAMILY_LOOKS.Control.corners,
};

export function lookOf(type: string): Look {
  const unit = findUnit(type);
  return unit ? FAMILY_LOOKS[unit.family] : PLACEHOLDER_LOOK;
}

export function colourOf(type: string): string {
  return `var(--track-${lookOf(type).colour})`;
}

const CORNER_SIZES: Record<Corner, number> = { square: 2, round: 11, cut: 8 };

/** An SVG path. */
export function outlineOf({ corners }: Look, width: number, height: number): string {
  const places = [
    [0, 0, 0, 1],
    [width, 0, -1, 0],
    [width, height, 0, -1],
    [0, height, 1, 0],
  ];
  const steps = places.map(([x, y, backX, backY], index) => {
    const size = CORNER_SIZES[corners[index]];
    const turn = corners[index] === 'cut' ? 'L' : `A${size} ${size} 0 0 1 `;
    return `${index === 0 ? 'M' : 'L'}${x + backX * size} ${y + backY * size}${turn}${x + backY * size} ${y - backX * size}`;
  });
  return `${steps.join('')}Z`;
}
