import { existsSync } from 'node:fs';
import { parseJson } from '#engine/formats/json.ts';
import type { Project } from '#engine/project/document.ts';
import { decodeProject, encodeProject } from '#engine/project/project-format.ts';
import { FileError } from '../describe-error.ts';
import { readDocument } from './file-io.ts';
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

export function writeSavedProject(folder: string, project: Project): void {
  try {
    replaceText(documentPath(folder), `${JSON.stringify(encodeProject(project), null, 1)}\n`);
  } catch (error) {
    throw new FileError(documentPath(folder), error);
  }
}
