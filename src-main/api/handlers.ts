import { applyEdit, labelOf } from '#engine/project/edit.ts';
import { calibrateLatency } from '../audio/calibrate-latency.ts';
import { applyEffects, previewEffects } from '../effects/apply-effects.ts';
import { generateClickTrack } from '../effects/click-track.ts';
import { editEffects, loadSound } from '../effects/edit-effects.ts';
import type { Host } from '../host.ts';
import { selectedExcerpt } from '../jobs/excerpt.ts';
import { startExport } from '../jobs/start-export.ts';
import { libraryHandlers } from '../library/library-handlers.ts';
import { exportMidi } from '../midi/midi-files.ts';
import { pluginHandlers } from '../plugins/plugin-handlers.ts';
import { copyToClipboard, cutToClipboard, pasteFromClipboard } from '../project/clipboard-commands.ts';
import { openDemo } from '../project/demo.ts';
import { exportLabels, importLabels } from '../project/labels.ts';
import { applyOperation, previewOperation } from '../project/operation-commands.ts';
import { drawSamples, joinClips, mixDown, mixToMono } from '../project/render-commands.ts';
import { findZeroCrossing } from '../project/zero-crossing.ts';
import {
  findLoops,
  loadInstrumentPreset,
  openInSampler,
  sampleSelection,
  saveInstrument,
} from '../sampler/sampler-commands.ts';
import { bytesOf } from '../storage/file-io.ts';
import { expandPath, listFolder } from '../storage/folders.ts';
import { readPeakTile } from '../storage/peak-tiles.ts';
import { editDiagram, loadDiagram, saveDiagram, setMatrix } from '../synth/diagram-commands.ts';
import { readCycle } from '../synth/read-cycle.ts';
import { recordSynth } from '../synth/record-synth.ts';
import type { Handlers } from './commands.ts';

export function createHandlers(host: Host): Handlers {
  const {
    state,
    session,
    projects,
    importer,
    jobs,
    output,
    transport,
    recorder,
    synths,
    presets,
    automation,
  } = host;
  return {
    newProject: ({ discards }) => projects.create(discards),
    openProject: ({ path, discards }) => projects.open(expandPath(path), discards),
    openDemo: ({ discards }) => openDemo(host, discards),
    saveProject: () => projects.save(),
    saveProjectAs: ({ path }) => projects.saveAs(expandPath(path)),
    discardRecoverable: ({ path }) => projects.discardRecoverable(path),
    removeUnusedAudio: async () => ({ bytes: await projects.removeUnusedAudio() }),

    edit: ({ edit, gesture }) =>
      automation.recordEdit(edit)
        ? null
        : session.change(labelOf(edit), (draft) => applyEdit(draft, edit), gesture),
    undo: () => session.goToStep(state.current.history.position - 1),
    redo: () => session.goToStep(state.current.history.position + 1),
    goToStep: ({ position }) => session.goToStep(position),
    copy: ({ span }) => copyToClipboard(session, span),
    cut: ({ span, closesGap }) => cutToClipboard(session, span, closesGap),
    paste: ({ span, ...options }) => pasteFromClipboard(session, span, options),
    join: ({ span }) => joinClips(host, span),
    mixDown: (request) => mixDown(host, request),
    mixToMono: ({ trackIds }) => mixToMono(host, trackIds),
    drawSamples: (drawing) => drawSamples(host, drawing),
    applyOperation: (request) => applyOperation(host, request),
    previewOperation: (request) => previewOperation(host, request),
    zeroCrossing: ({ trackIds, near }) => findZeroCrossing(session, trackIds, near),
    importLabels: ({ path }) => importLabels(host, expandPath(path)),
    exportLabels: ({ path }) => exportLabels(session, expandPath(path)),

    importPaths: ({ paths }) => void host.openPaths(paths),
    importDemo: () => void importer.importDemo(),
    exportAudio: (request) => startExport(host, request),
    cancelJob: ({ jobId }) => jobs.cancel(jobId),

    peakTile: async ({ channelId, level, index }) =>
      bytesOf(await readPeakTile(session.folder.sources, channelId, level, index)),
    spectrogramTile: (request) =>
      jobs.display('spectrogramTile', { ...request, sourceFolder: session.folder.sources }),
    async spectrum({ span, settings }) {
      const { project } = session;
      const request = { sampleRate: project.sampleRate, input: selectedExcerpt(project, span), settings };
      return (
        (await jobs.run('Spectrum', (job) =>
          job.run('spectrum', { ...request, sourceFolder: session.folder.sources }),
        )) ?? null
      );
    },

    play: ({ from, to }) => transport.play(from, to),
    pause: () => transport.pause(),
    resume: () => transport.resume(),
    async stop() {
      await transport.stop();
      await state.until(({ take, notesGoTo }) => take === null && notesGoTo === null);
    },
    seek: ({ to }) => transport.seek(to),
    setLoop: ({ loop }) => transport.setLoop(loop),
    record: ({ from }) => recorder.record(from),
    setInput: ({ isWanted }) => state.set({ wantsInput: isWanted }),
    calibrateLatency: async () => ({ latencyMs: await calibrateLatency(host) }),

    editDiagram: (request) => editDiagram(host, request),
    loadDiagram: (request) => loadDiagram(host, request),
    saveDiagram: ({ path }) => saveDiagram(host, path),
    readCycle: (request) => readCycle(host, request),
    setMatrix: (request) => setMatrix(host, request),
    startSynth: ({ synth }) => synths.start(synth),
    stopSynth: ({ synth }) => synths.stop(synth),
    playSynth: ({ synth, events }) => synths.play(synth, events),
    watch: (watch) => output.watch(watch),
    recordSynth: (request) => recordSynth(host, request),

    editEffects: (request) => editEffects(host, request),
    applyEffects: (request) => applyEffects(host, request),
    previewEffects: (request) => previewEffects(host, request),
    loadSound: (request) => loadSound(host, request),
    setWritesAutomation: ({ isOn }) => state.set({ writesAutomation: isOn }),
    setMetronome: ({ isOn }) => state.set({ isMetronomeOn: isOn }),
    generateClickTrack: (times) => generateClickTrack(host, times),
    listPresets: () => presets.list().forEach((warning) => state.notify('warning', warning)),
    loadPreset: (request) => presets.load(request),
    savePreset: (request) => presets.save(request),
    renamePreset: (request) => presets.rename(request),
    deletePreset: ({ name }) => presets.delete(name),
    importPreset: ({ path }) => presets.import(expandPath(path)),
    exportPreset: ({ preset, path }) => presets.export(preset, path),

    openInSampler: (request) => openInSampler(host, request),
    loadInstrumentPreset: (request) => loadInstrumentPreset(host, request),
    sampleSelection: (request) => sampleSelection(host, request),
    saveInstrument: (request) => saveInstrument(host, request),
    findLoops: (request) => findLoops(host, request),
    sampleOutline: (request) =>
      jobs.display('sampleOutline', { ...request, sourceFolder: session.folder.sources }),
    setKeyboardPlayer: ({ player }) => host.midi.setPlayer(player),
    panic: () => synths.tellAll('panic'),
    learnMidi: ({ isOn }) => host.midi.learn(isOn),
    recordNotes: ({ trackId, from }) => host.noteRecorder.record(trackId, from),
    exportMidi: (request) => exportMidi(host, request),

    ...libraryHandlers(host),
    ...pluginHandlers(host),

    listDevices: () => output.listDevices(),
    reconnectAudio: () => output.connect(),
    resetUnderruns: () => state.set({ underruns: 0 }),
    changeSettings: (changes) => host.changeSettings(changes),
    listFolder: ({ path }) => listFolder(path),
    clearNotices: () => state.set({ notices: [] }),
  };
}
