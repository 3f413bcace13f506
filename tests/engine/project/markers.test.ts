import { expect, test } from 'vitest';
import { copySpan, paste } from '#engine/project/edits/clipboard.ts';
import { editorOf } from '../../support/projects.ts';
import { noise } from '../../support/signals.ts';

/** Where a marker from `start` to `end` lies after an edit of two tracks, or null if it is gone. */
function placeAfter([start, end], change) {
  const editor = editorOf([noise(1000, 1)], [noise(1000, 2)]);
  editor.edit('addMarker', { marker: { name: '', start, frames: end - start } });
  change(editor);
  const [marker] = editor.project.markers;
  return marker ? [marker.start, marker.start + marker.frames] : null;
}

const pasting =
  (mode) =>
  ({ project, span }) =>
    paste(project, copySpan(project, span(0, 50)), span(400, 400), { mode, times: 2 });

// prettier-ignore
test.each([
  [[100, 100], [100, 100]],
  [[400, 400], [400, 400]],
  [[500, 500], null],
  [[600, 600], [400, 400]],
  [[900, 900], [700, 700]],
  [[300, 400], [300, 400]],
  [[300, 500], [300, 400]],
  [[400, 600], null],
  [[500, 700], [400, 500]],
  [[300, 700], [300, 500]],
])('deleting 400 to 600 takes a marker at %j to %j', (before, after) => {
  expect(placeAfter(before, ({ edit, span }) => edit('delete', { span: span(400, 600), closesGap: true }))).toEqual(after);
});

// prettier-ignore
test.each([
  [[399, 399], [399, 399]],
  [[400, 400], [500, 500]],
  [[300, 400], [300, 400]],
  [[300, 401], [300, 501]],
  [[400, 450], [500, 550]],
])('inserting 100 frames at 400 takes a marker at %j to %j', (before, after) => {
  expect(placeAfter(before, pasting('insert'))).toEqual(after);
});

test.each([
  ['leaves a gap', ({ edit, span }) => edit('delete', { span: span(400, 600), closesGap: false })],
  ['spares a track', ({ edit, span }) => edit('delete', { span: span(400, 600, [0]), closesGap: true })],
  ['overwrites', pasting('overwrite')],
])('an edit that %s moves no marker', (_, change) => {
  expect(placeAfter([450, 900], change)).toEqual([450, 900]);
});
