import { composeDemo } from '#engine/project/demo-project.ts';
import type { Host } from '../host.ts';

export async function openDemo({ projects, jobs, session }: Host, discards: boolean): Promise<void> {
  await projects.create(discards);
  await jobs.run('Making the demo', async (job) => {
    const drums = await job.run('importDemoStem', { stem: 'Drums', sourceFolder: session.folder.sources });
    session.change('Demo project', (draft) => composeDemo(draft, drums.source));
  });
}
