import { InputError } from '#engine/errors.ts';
import type { ByteSource } from '#engine/formats/byte-streams.ts';
import type { AudioReader } from '../types.ts';
import { createReader } from './create-reader.ts';
import { skipId3 } from './id3.ts';
import { Input } from './input.ts';
import type { AudioStream } from './stream.ts';

/** Opens a file by its content. Throws InputError for one that cannot be read. */
export async function openAudio(source: ByteSource): Promise<AudioReader> {
  if (source.size === 0) throw new InputError('it is empty');
  const input = new Input(source);
  return createReader(input, await openStream(input, skipId3(input, 0)));
}

async function openStream(input: Input, start: number): Promise<AudioStream> {
  const head = input.ascii(start, 16);
  if (/^(RIFF|RIFX|RF64|BW64).{4}WAVE/s.test(head))
    return (await import('./containers/wav.ts')).openWav(input, start);
  if (/^FORM.{4}AIF[FC]/s.test(head)) return (await import('./containers/aiff.ts')).openAiff(input, start);
  if (/^(\.snd|dns\.)/.test(head)) return (await import('./containers/au.ts')).openAu(input, start);
  throw new InputError('it is not an audio file that Waveloom can read');
}
