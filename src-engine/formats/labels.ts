import { InputError } from '#engine/errors.ts';
import { MAX_DURATION, MAX_MARKERS, MAX_NAME_LENGTH } from '#engine/limits.ts';
import type { Seconds } from '#engine/quantities.ts';
import { numberIn } from './decimal.ts';
import { decodeText } from './text.ts';

/** Audacity's label text: a line for each, with its start, end and name between tabs. */
export interface Label {
  start: Seconds;
  end: Seconds;
  name: string;
}

/** It bounds the time that the patterns can take. */
const LONGEST_LINE = 4000;
const TIME = String.raw`"?((?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?)"?`;
/** People who type these by hand use spaces, and leave out the end of a point. */
const TABBED = new RegExp(String.raw`^ *${TIME} *(?:\t *${TIME} *(?=\t|$))?(?:\t(.*))?$`, 'i');
const SPACED = new RegExp(String.raw`^\s*${TIME}(?:\s+${TIME}(?=\s|$))?(?:\s+(.*))?$`, 'i');

/** A spreadsheet saves these. Between commas, a time cannot have a decimal comma unless it is quoted. */
const SEPARATED = [
  new RegExp(String.raw`^ *${TIME} *; *${TIME} *(?:;(.*?))?;*$`, 'i'),
  new RegExp(String.raw`^ *"?(\d+\.?\d*)"? *, *"?(\d+\.?\d*)"? *,([^\t]*?),*$`),
];

/** A spreadsheet quotes a cell that has a quote or a separator in it, and pads a row with empty cells. */
function unquoted(cell: string, isAllQuoted: boolean): string {
  const text = cell.trim();
  const isQuoted = /^"(?:[^"]|"")*"$/.test(text) && (isAllQuoted || /[",;\t]/.test(text.slice(1, -1)));
  return (isQuoted ? text.slice(1, -1).replaceAll('""', '"') : text).replaceAll(/\p{Cc}/gu, ' ').trim();
}

function parseLine(line: string, number: number): Label | undefined {
  const form = [TABBED, ...SEPARATED, SPACED].find((pattern) => pattern.test(line));
  if (!form) return undefined;
  const [, startText, endText, name = ''] = form.exec(line)! as (string | undefined)[];
  // A cell is left over, so a time that is no number, such as "1 300,5", has been taken for part of the name.
  if ((form === SPACED || endText === undefined) && name.trim().includes('\t')) return undefined;
  const [start, end] = [startText, endText ?? startText].map((time) => numberIn(time) ?? Infinity);
  if (end < start) throw new InputError(`line ${number} ends before it starts`);
  if (end > MAX_DURATION) throw new InputError(`line ${number} lies past ${MAX_DURATION / 3600} hours`);
  return { start, end, name: unquoted(name, line.startsWith('"')).slice(0, MAX_NAME_LENGTH) };
}

export function parseLabels(bytes: Uint8Array): Label[] {
  const labels: Label[] = [];
  for (const [index, line] of decodeText(bytes)
    .split(/\r\n?|\n/)
    .entries()) {
    // A line that begins with a backslash holds the frequencies of the label above it.
    if (/^(\\|#[^\t]*$|[;,\s]*$)/.test(line.trimStart())) continue;
    if (line.length > LONGEST_LINE)
      throw new InputError(`line ${index + 1} is over ${LONGEST_LINE} characters long`);
    const label = parseLine(line, index + 1);
    const isHeading = labels.length === 0 && /^\W*(start|begin|time)\b.*[\t;,]/i.test(line);
    if (!label && !isHeading)
      throw new InputError(
        `line ${index + 1} is not a label: a start and an end in seconds, and a name, between tabs`,
      );
    if (label && labels.push(label) > MAX_MARKERS)
      throw new InputError(`it has more than ${MAX_MARKERS} labels`);
  }
  if (labels.length === 0) throw new InputError('it holds no labels');
  return labels;
}

export function formatLabels(labels: readonly Label[]): string {
  return labels
    .map(
      ({ start, end, name }) =>
        `${start.toFixed(6)}\t${end.toFixed(6)}\t${name.replaceAll(/[\t\r\n]/g, ' ')}\n`,
    )
    .join('');
}
