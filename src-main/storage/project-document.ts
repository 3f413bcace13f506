import { existsSync } from 'node:fs';
import { parseJson } from '#engine/formats/json.ts';
import { MAX_DOCUMENT_BYTES } from '#engine/limits.ts';
import type { Project } from '#engine/project/document.ts';
import { decodeProject, encodeProject } from '#engine/project/project-format.ts';
import { FileError } from '../describe-error.ts';
import { readDocument, withinLimit } from './file-io.ts';
import { documentPath } from './project-paths.ts';
import { replaceText } from './replace-file.ts';

/** The project as it was last saved. It takes no lock and writes nothing. */
export function readSavedProject(folder: string): Project {
  try {
    return decodeProject(parseJson(readDocument(documentPath(folder))));
  } catch (error) {
    throw new FileError(existsSync(folder) ? documentPath(folder) : folder, error);
  }
}

/** It is laid out for reading, unless only leaving out the spaces lets it fit. */
function textOf(project: Project, maxBytes: number): string {
  const stored = encodeProject(project);
  const laidOut = `${JSON.stringify(stored, null, 1)}\n`;
  if (Buffer.byteLength(laidOut) <= maxBytes) return laidOut;
  return withinLimit(JSON.stringify(stored), maxBytes);
}

export function writeSavedProject(
  folder: string,
  project: Project,
  maxBytes: number = MAX_DOCUMENT_BYTES,
): void {
  try {
    replaceText(documentPath(folder), textOf(project, maxBytes));
  } catch (error) {
    throw new FileError(documentPath(folder), error);
  }
}
