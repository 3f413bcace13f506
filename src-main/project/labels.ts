import { basename } from 'node:path';
import { formatLabels, parseLabels } from '#engine/formats/labels.ts';
import { decodeTextWithDoubt } from '#engine/formats/text.ts';
import { endOf } from '#engine/project/document.ts';
import { addMarkers } from '#engine/project/edits/markers.ts';
import { namingFile } from '../describe-error.ts';
import type { Host } from '../host.ts';
import { readDocument } from '../storage/file-io.ts';
import { replaceText } from '../storage/replace-file.ts';
import type { Session } from './session.ts';

export function isLabelFileName(name: string): boolean {
  return /\.(txt|tsv)$/i.test(name);
}

export function importLabels(
  { session, state }: Host,
  path: string,
  fileName: string = basename(path),
): Promise<void> {
  return namingFile(fileName, () => {
    const bytes = readDocument(path);
    const labels = parseLabels(bytes);
    const { doubt } = decodeTextWithDoubt(bytes);
    if (doubt) state.notify('warning', `${fileName}: ${doubt}`);
    session.change(`Import ${fileName}`, (draft) => {
      const frameAt = (time: number): number => Math.round(time * draft.sampleRate);
      addMarkers(
        draft,
        labels.map(({ name, start, end }) => ({
          name,
          start: frameAt(start),
          frames: frameAt(end) - frameAt(start),
        })),
      );
    });
  });
}

export function exportLabels({ project: { markers, sampleRate } }: Session, path: string): Promise<void> {
  const labels = markers.map((marker) => ({
    name: marker.name,
    start: marker.start / sampleRate,
    end: endOf(marker) / sampleRate,
  }));
  return namingFile(path, () => replaceText(path, formatLabels(labels)));
}
