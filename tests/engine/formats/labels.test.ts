import { expect, test } from 'vitest';
import { formatLabels, parseLabels } from '#engine/formats/labels.ts';

const LABELS = [
  { start: 0.5, end: 0.5, name: 'Café' },
  { start: 1.25, end: 3, name: '2nd verse, "quiet"' },
];
const TEXT = '0.500000\t0.500000\tCafé\n1.250000\t3.000000\t2nd verse, "quiet"\n';

test("labels are written in Audacity's form, each on one line", () => {
  expect(formatLabels(LABELS)).toBe(TEXT);
  expect(formatLabels([{ start: 0, end: 0, name: 'a\tb\nc' }])).toBe('0.000000\t0.000000\ta b c\n');
});

test.each([
  ['as written', Buffer.from(TEXT)],
  ['in UTF-16 with CRLF', Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['in Windows-1252', Buffer.from(TEXT, 'latin1')],
  ['with decimal commas', Buffer.from(TEXT.replaceAll('.', ','))],
  ['with frequency lines', Buffer.from(TEXT.replace('\n', '\n\\\t100.0\t2000.0\n'))],
  [
    'from a spreadsheet',
    Buffer.from('Start\tEnd\tName\n0.5\t0.5\tCafé\t\n\t\t\n1.25\t3\t"2nd verse, ""quiet"""\t\n'),
  ],
  ['between semicolons', Buffer.from('0,5;0,5;Café\n;;\n1,25;3;"2nd verse, ""quiet"""')],
  ['between commas, all quoted', Buffer.from('"0.5","0.5","Café"\n"1.25","3","2nd verse, ""quiet"""')],
  ['with an empty end, and a tab in a name', Buffer.from('0.5\t\tCafé\t\n1.25\t3\t"2nd\tverse, ""quiet"""')],
  ['typed with spaces', Buffer.from('0.5 Café\n 1.25 3 2nd verse, "quiet"')],
])('they read the same %s', (_, bytes) => {
  expect(parseLabels(bytes)).toEqual(LABELS);
});

test.each([
  ['', 'it holds no labels'],
  ['1\t2\ta\nsoon\t3\tb', 'line 2 is not a label'],
  ['#VALUE!\t2\ta', 'line 1 is not a label'],
  ['1 234,5\t1 300\ta', 'line 1 is not a label'],
  ['900\t1 300\ta', 'line 1 is not a label'],
  ['1\t0:02\ta', 'line 1 is not a label'],
  ['2\t1\ta', 'line 1 ends before it starts'],
  ['1e9\t1e9\ta', 'line 1 lies past 100 hours'],
])('%j is refused', (text, message) => {
  expect(() => parseLabels(Buffer.from(text))).toThrow(message);
});
