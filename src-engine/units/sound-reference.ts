import { MAX_DURATION, MAX_SAMPLE_RATE, MIN_SAMPLE_RATE } from '#engine/limits.ts';
import type { Source } from '#engine/project/document.ts';

/** A user's sound that a unit plays or uses. Like a clip's audio, it is a stored source. */
export interface StoredSound extends Source {
  name: string;
}

const LONGEST_NAME = 200;
const PATTERN = /^stored:(\d+):(\d+):([0-9a-f]{16}(?:\+[0-9a-f]{16})?):(.*)$/s;

/** A parameter holds it as text, so that it is copied, compared and undone as any value is. */
export function referenceTo({ sampleRate, frames, channelIds, name }: StoredSound): string {
  return `stored:${sampleRate}:${frames}:${channelIds.join('+')}:${name.slice(0, LONGEST_NAME)}`;
}

export function storedSoundOf(value: unknown): StoredSound | undefined {
  const match = typeof value === 'string' ? PATTERN.exec(value) : null;
  if (!match) return undefined;
  const [sampleRate, frames] = [Number(match[1]), Number(match[2])];
  const isPossible =
    sampleRate >= MIN_SAMPLE_RATE &&
    sampleRate <= MAX_SAMPLE_RATE &&
    frames > 0 &&
    frames <= MAX_DURATION * sampleRate;
  return isPossible ? { sampleRate, frames, channelIds: match[3].split('+'), name: match[4] } : undefined;
}
