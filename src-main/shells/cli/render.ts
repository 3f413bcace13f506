import type { Seconds } from '#engine/quantities.ts';
import { projectFolderOf } from '../../storage/project-paths.ts';
import type { OutputFlags } from './output-options.ts';

export interface RenderFlags extends OutputFlags {
  seconds?: Seconds;
  midi?: string;
}

/** Neither kind pays for loading what reads the other. */
export async function renderDocument(document: string, output: string, flags: RenderFlags): Promise<void> {
  const folder = projectFolderOf(document);
  if (folder) await (await import('./render-project.ts')).renderProject(document, folder, output, flags);
  else await (await import('./render-diagram.ts')).renderDiagram(document, output, flags);
}
