import { InputError } from '#engine/errors.ts';
import type { ByteSource } from '#engine/formats/byte-streams.ts';
import type { AudioReader } from '../types.ts';
import { createReader } from './create-reader.ts';
import { skipId3 } from './id3.ts';
import { Input } from './input.ts';
import { type AudioStream, checkDuration } from './stream.ts';

type Open = (input: Input, start: number) => AudioStream | Promise<AudioStream>;

const CONTAINERS: [signature: RegExp, load: () => Promise<Open>][] = [
  [/^(RIFF|RIFX|RF64|BW64).{4}WAVE/s, async () => (await import('./containers/wav.ts')).openWav],
  [/^FORM.{4}AIF[FC]/s, async () => (await import('./containers/aiff.ts')).openAiff],
  [/^(\.snd|dns\.)/, async () => (await import('./containers/au.ts')).openAu],
  [/^caff/, async () => (await import('./containers/caf.ts')).openCaf],
  [/^fLaC/, async () => (await import('./containers/flac.ts')).openFlac],
  [/^OggS/, async () => (await import('./containers/ogg.ts')).openOgg],
  [/^.{4}(ftyp|moov|mdat|wide)/s, async () => (await import('./containers/mp4.ts')).openMp4],
];

/** Named for the user's sake, and because some hold MPEG frames that would otherwise be found among the rest. */
const OTHER_FILES: [signature: string, kind: string][] = [
  ['\x1aE\xdf\xa3', 'a Matroska or WebM file'],
  ['0&\xb2u', 'a Windows Media file'],
  ['\0\0\x01\xba', 'an MPEG video'],
  ['FLV\x01', 'a Flash video'],
  ['RIFF', 'a RIFF file other than WAV'],
  ['riff', 'a Wave64 file'],
  ['wvpk', 'a WavPack file'],
  ['MAC ', "a Monkey's Audio file"],
  ['DSD ', 'a DSD file'],
  ['ADIF', 'an AAC file of the ADIF kind'],
  ['#!AMR', 'an AMR file'],
  ['MThd', 'a MIDI file'],
  ['PK\x03\x04', 'a ZIP archive'],
];

/** Opens a file by its content. Throws InputError for one that cannot be read. */
export async function openAudio(source: ByteSource): Promise<AudioReader> {
  if (source.size === 0) throw new InputError('it is empty');
  const input = new Input(source);
  const reader = createReader(input, await openStream(input, skipId3(input, 0)));
  try {
    checkDuration(reader.info.expectedFrames, reader.info.sampleRate);
  } catch (error) {
    reader.close();
    throw error;
  }
  return reader;
}

async function openStream(input: Input, start: number): Promise<AudioStream> {
  if (start >= input.size) throw new InputError('it holds tags but no audio');
  const head = input.ascii(start, 12);
  const load = CONTAINERS.find(([signature]) => signature.test(head))?.[1];
  if (load) return (await load())(input, start);
  const kind = head.length === 12 && OTHER_FILES.find(([signature]) => head.startsWith(signature))?.[1];
  if (kind) throw new InputError(`it is ${kind}, which Waveloom cannot import as audio`);

  // These have no header, only frames, and may start after junk or in the middle of one.
  const range = { start, end: input.size };
  const stream =
    (await (await import('./containers/mpeg.ts')).openMpeg(input, range)) ??
    (await (await import('./containers/adts.ts')).openAdts(input, range)) ??
    (await import('./containers/flac.ts')).openBareFlac(input, start);
  if (!stream) throw new InputError('it is not an audio file, or not of a kind that Waveloom can read');
  return stream;
}
