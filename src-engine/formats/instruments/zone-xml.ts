import { InputError } from '#engine/errors.ts';
import { MAX_ZONES } from '#engine/limits.ts';
import { numberIn } from '../decimal.ts';
import { type Element, elementsIn, parseXml } from '../xml.ts';
import { IMPORTED_LEVEL, type InstrumentPlan, type PlannedZone } from './instrument-plan.ts';

function zoneOfNote(note: Element, index: number): PlannedZone {
  const textOf = (element: string, attribute: string): string | undefined => {
    const value = elementsIn(note, element.toLowerCase()).at(0)?.[attribute.toLowerCase()];
    return typeof value === 'string' ? value : undefined;
  };
  const numberOf = (element: string, attribute: string, absent?: number): number => {
    const text = textOf(element, attribute);
    const number = text === undefined ? absent : numberIn(text);
    if (number === undefined)
      throw new InputError(`note ${index + 1} has no number for the ${attribute} of its ${element}`);
    return number;
  };

  const sample = textOf('File', 'Name');
  if (!sample) throw new InputError(`note ${index + 1} names no file`);
  const root = Math.round(numberOf('Tone', 'Number'));
  const ranges = {
    lowKey: root - numberOf('HorZoneRange', 'Left', 0),
    highKey: root + numberOf('HorZoneRange', 'Right', 0),
    lowVelocity: numberOf('VerZoneRange', 'Down', 0),
    highVelocity: numberOf('VerZoneRange', 'Up', 127),
  };
  // These are shares of the sample's length, and one above 1 means none.
  const [loopStart, loopEnd, release] = [
    numberOf('SustainLoop', 'Start', 2),
    numberOf('SustainLoop', 'Stop', 2),
    numberOf('ReleasePos', 'Start', 2),
  ];
  return {
    sample,
    valuesFor: ({ frames }) => ({
      root,
      ...ranges,
      transposition: 'picola',
      ...(loopStart < loopEnd &&
        loopEnd <= 1 && {
          loop: 'always',
          loopStart: Math.round(loopStart * frames),
          loopEnd: Math.round(loopEnd * frames),
        }),
      ...(release <= 1 && { releaseStart: Math.max(1, Math.round(release * frames)) }),
    }),
  };
}

/** docs/instrument-files.md describes the format. */
export function planZoneXml(text: string): InstrumentPlan {
  const notes = elementsIn(elementsIn(parseXml(text), 'zones').at(0), 'note');
  if (notes.length === 0) throw new InputError('it has no <Zones> with a <Note> in it');
  if (notes.length > MAX_ZONES) throw new InputError(`it has more than ${MAX_ZONES} zones`);
  return {
    zones: notes.map(zoneOfNote),
    programs: {},
    layers: false,
    values: { level: IMPORTED_LEVEL },
    warnings: [],
  };
}
