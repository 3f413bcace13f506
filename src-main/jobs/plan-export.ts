import { join } from 'node:path';
import { resampledLength } from '#engine/dsp/rate-converter.ts';
import { InputError } from '#engine/errors.ts';
import type { Cue } from '#engine/formats/audio/types.ts';
import { FORMAT_TRAITS, formatOfFileName } from '#engine/formats/audio/write/format-traits.ts';
import { safeFileStem } from '#engine/formats/file-names.ts';
import {
  audibleTracks,
  BARE_STRIP,
  endOf,
  type Project,
  type Track,
  tracksEnd,
} from '#engine/project/document.ts';
import { clickGraph, type ClickValues } from '#engine/project/metronome.ts';
import { channelsNeeded, withOnly } from '#engine/project/routing.ts';
import type { FrameRange, Frames, Hertz } from '#engine/quantities.ts';
import type { ExportRequest } from '../api/commands.ts';
import { expandPath } from '../storage/folders.ts';
import type { ExportFile } from './export-task.ts';

export function cuesIn(project: Project, range: FrameRange, sampleRate: Hertz): Cue[] {
  const convert = (frames: Frames): Frames => resampledLength(frames, project.sampleRate, sampleRate);
  return project.markers
    .filter(({ start }) => start >= range.start && start <= range.end)
    .map((marker) => ({
      name: marker.name,
      start: convert(marker.start - range.start),
      frames: convert(Math.min(endOf(marker), range.end) - marker.start),
    }));
}

/** Turns what the export dialog asks for into the files to write. */
export function planExport(project: Project, request: ExportRequest, clicks: ClickValues = {}): ExportFile[] {
  const { selection, format, sampleRate, depth, dither, kilobitsPerSecond, quality, tags } = request;
  const tracks = audibleTracks(project.tracks).filter(
    ({ id, clips }) => clips.length > 0 && (!selection || selection.trackIds.includes(id)),
  );
  if (tracks.length === 0) throw new InputError('There is nothing to export: the tracks are empty or muted');

  const [extension] = FORMAT_TRAITS[format].extensions;
  const typedExtension = formatOfFileName(request.name) !== undefined;
  const name = typedExtension ? request.name.slice(0, request.name.lastIndexOf('.')) : request.name;

  const isMix = request.files === 'mix';
  const metronome = isMix && request.addsMetronome ? clickGraph(clicks) : null;
  // The files of single tracks are to add up to the mix, so they do not pass the master's effects.
  const mix = isMix
    ? project
    : {
        ...project,
        master: {
          ...BARE_STRIP,
          automation: project.master.automation.filter(({ unitId }) => unitId === null),
        },
      };

  const file = (stem: string, heard: Track[], end: Frames): ExportFile => {
    const range = selection
      ? {
          start: Math.round(selection.range.start * project.sampleRate),
          end: Math.round(selection.range.end * project.sampleRate),
        }
      : { start: 0, end };
    if (range.end === range.start) throw new InputError('There is nothing to export: the selection is empty');
    const channels =
      request.channels ??
      Math.min(Math.max(channelsNeeded(mix, heard), metronome ? 2 : 1), FORMAT_TRAITS[format].maxChannels);
    const cues = cuesIn(project, range, sampleRate);
    return {
      path: join(expandPath(request.folder), `${safeFileStem(stem)}.${extension}`),
      project: { ...withOnly(mix, heard), outputChannels: Math.max(project.outputChannels, channels) },
      range,
      ringsOut: request.ringsOut ?? true,
      metronome,
      options: { format, sampleRate, channels, depth, dither, kilobitsPerSecond, quality, tags, cues },
    };
  };

  if (isMix) return [file(name, tracks, tracksEnd(project.tracks))];
  // The number keeps tracks of one name apart, and comes early enough to outlive a name cut short.
  return tracks.map((track) => {
    const number = String(project.tracks.indexOf(track) + 1).padStart(2, '0');
    return file(`${name.slice(0, 50)} ${number} ${track.name}`, [track], tracksEnd([track]));
  });
}
