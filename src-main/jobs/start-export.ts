import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import type { ExportRequest, ResultOf } from '../api/commands.ts';
import { namingFile } from '../describe-error.ts';
import type { Host } from '../host.ts';
import { metronomeSoundsFolder } from '../storage/user-data.ts';
import { planExport } from './plan-export.ts';

/** Returns once the job has started. It exports the project as it is now, whatever is edited meanwhile. */
export async function startExport(host: Host, request: ExportRequest): Promise<ResultOf<'exportAudio'>> {
  const { project, settings } = host.state.current;
  const files = planExport(project, request, settings.metronome);
  const existing = files.filter(({ path }) => existsSync(path)).map(({ path }) => basename(path));
  if (existing.length > 0 && !request.replace) return { existing };

  const folder = dirname(files[0].path);
  await namingFile(folder, () => mkdir(folder, { recursive: true }));
  const what = files.length === 1 ? basename(files[0].path) : `${files.length} files`;
  void host.jobs.start(`Exporting ${what}`, async (job) => {
    const warnings = await job.run('exportFiles', {
      files,
      sourceFolder: host.session.folder.sources,
      soundFolder: metronomeSoundsFolder(host.home),
    });
    host.state.notify('info', `Exported ${what} to ${folder}`);
    for (const warning of warnings) host.state.notify('warning', warning);
    await host.changeSettings({ exportFolder: folder });
  });
  return { existing: [] };
}
