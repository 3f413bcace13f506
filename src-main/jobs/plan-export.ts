import { join } from 'node:path';
import { resampledLength } from '#engine/dsp/rate-converter.ts';
import { InputError } from '#engine/errors.ts';
import type { Cue } from '#engine/formats/audio/types.ts';
import { FORMAT_TRAITS, formatOfFileName } from '#engine/formats/audio/write/format-traits.ts';
import { safeFileStem } from '#engine/formats/file-names.ts';
import { audibleTracks, endOf, type Project, type Track, tracksEnd } from '#engine/project/document.ts';
import { channelsNeeded } from '#engine/project/routing.ts';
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
export function planExport(project: Project, request: ExportRequest): ExportFile[] {
  const { selection, format, sampleRate, depth, dither, kilobitsPerSecond, quality, tags } = request;
  const tracks = audibleTracks(project.tracks).filter(
    ({ id, clips }) => clips.length > 0 && (!selection || selection.trackIds.includes(id)),
  );
  if (tracks.length === 0) throw new InputError('There is nothing to export: the tracks are empty or muted');

  const [extension] = FORMAT_TRAITS[format].extensions;
  const typedExtension = formatOfFileName(request.name) !== undefined;
  const name = typedExtension ? request.name.slice(0, request.name.lastIndexOf('.')) : request.name;

  const file = (stem: string, heard: Track[], end: Frames): ExportFile => {
    const range = selection
      ? {
          start: Math.round(selection.range.start * project.sampleRate),
          end: Math.round(selection.range.end * project.sampleRate),
        }
      : { start: 0, end };
    if (range.end === range.start) throw new InputError('There is nothing to export: the selection is empty');
    const channels =
      request.channels ?? Math.min(channelsNeeded(project, heard), FORMAT_TRAITS[format].maxChannels);
    const cues = cuesIn(project, range, sampleRate);
    return {
      path: join(expandPath(request.folder), `${safeFileStem(stem)}.${extension}`),
      project: { ...project, tracks: heard, outputChannels: Math.max(project.outputChannels, channels) },
      range,
      options: { format, sampleRate, channels, depth, dither, kilobitsPerSecond, quality, tags, cues },
    };
  };

  if (request.files === 'mix') return [file(name, tracks, tracksEnd(project.tracks))];
  // The number keeps tracks of one name apart, and comes early enough to outlive a name cut short.
  return tracks.map((track) => {
    const number = String(project.tracks.indexOf(track) + 1).padStart(2, '0');
    return file(`${name.slice(0, 50)} ${number} ${track.name}`, [track], tracksEnd([track]));
  });
}
