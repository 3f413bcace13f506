import { applyEdit } from '#engine/project/edit.ts';
import type { Host } from '../host.ts';
import { startExport } from '../jobs/start-export.ts';
import { listFolder } from '../storage/folders.ts';
import { readPeakTile } from '../storage/peak-tiles.ts';
import type { Handlers } from './commands.ts';

export function createHandlers(host: Host): Handlers {
  const { state, session, importer, jobs, output, transport } = host;
  return {
    edit: (edit) => session.change((project) => applyEdit(project, edit)),
    importPaths: ({ paths }) => void importer.importPaths(paths),
    importDemo: () => void importer.importDemo(),
    exportAudio: (request) => startExport(host, request),
    cancelJob: ({ jobId }) => jobs.cancel(jobId),
    peakTile: async ({ channelId, level, index }) => {
      const bins = await readPeakTile(session.sourceFolder, channelId, level, index);
      return new Uint8Array(bins.buffer, bins.byteOffset, bins.byteLength);
    },

    play: ({ from, to }) => transport.play(from, to),
    pause: () => transport.pause(),
    resume: () => transport.resume(),
    stop: () => transport.stop(),
    seek: ({ to }) => transport.seek(to),
    setLoop: ({ loop }) => transport.setLoop(loop),

    listDevices: () => output.listDevices(),
    reconnectAudio: () => output.connect(),
    resetUnderruns: () => state.set({ underruns: 0 }),
    changeSettings: (changes) => host.changeSettings(changes),
    listFolder: ({ path }) => listFolder(path),
    clearNotices: () => state.set({ notices: [] }),
  };
}
