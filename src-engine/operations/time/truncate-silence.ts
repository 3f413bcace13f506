import { createBlock, sliceBlock } from '#engine/dsp/blocks.ts';
import { decibelsToGain } from '#engine/dsp/decibels.ts';
import type { Block, FrameRange, Frames } from '#engine/quantities.ts';
import type { Audio } from '#engine/units/declaration.ts';
import { levelParameter, millisecondsToFrames, timeParameter } from '#engine/units/parameters.ts';
import { defineOperation } from '../operation.ts';
import { readSteps, STEP_FRAMES } from '../steps.ts';

const CROSSFADE_MILLISECONDS = 5;

function isQuietAt(block: Block, frame: Frames, threshold: number): boolean {
  for (let channel = 0; channel < block.length; channel++) {
    if (Math.abs(block[channel][frame]) >= threshold) return false;
  }
  return true;
}

/** For each block that is read, the silences of `minFrames` or more that end in it. */
function* findSilences(
  input: Audio,
  threshold: number,
  minFrames: Frames,
): Generator<{ scanned: Frames; silences: FrameRange[] }> {
  let quietSince = 0;
  for (const { block, start } of readSteps(input)) {
    const scanned = start + block[0].length;
    const silences: FrameRange[] = [];
    for (let frame = start; frame < scanned; frame++) {
      if (isQuietAt(block, frame - start, threshold)) continue;
      if (frame - quietSince >= minFrames) silences.push({ start: quietSince, end: frame });
      quietSince = frame + 1;
    }
    if (scanned === input.frames && scanned - quietSince >= minFrames)
      silences.push({ start: quietSince, end: scanned });
    yield { scanned, silences };
  }
}

/** Goes from the `frames` at the start of a range to those at its end. */
function crossfadeAcross(input: Audio, { start, end }: FrameRange, frames: Frames): Block {
  const [leaving, entering] = [start, end - frames].map((from) => {
    const block = createBlock(input.channels, frames);
    input.read(from, block, frames);
    return block;
  });
  return leaving.map((samples, channel) =>
    samples.map((sample, frame) => sample + ((entering[channel][frame] - sample) * (frame + 0.5)) / frames),
  );
}

export const truncateSilence = defineOperation({
  id: 'truncate-silence',
  label: 'Truncate silence',
  help: 'Shortens long pauses by cutting out their middle.',
  family: 'Time',
  reach: 'together',
  parameters: {
    threshold: levelParameter('Threshold', 'A pause is where every channel stays under this level.', -40),
    minimum: timeParameter('Shortest pause', 'Pauses shorter than this are left alone.', {
      min: 10,
      max: 60_000,
      default: 500,
    }),
    keep: timeParameter(
      'Shorten to',
      `What is left of each pause. At least ${CROSSFADE_MILLISECONDS} ms stays, for a crossfade.`,
      { min: 0, max: 10_000, default: 250 },
    ),
  },
  *run(input, { threshold, minimum, keep }) {
    const fadeFrames = millisecondsToFrames(CROSSFADE_MILLISECONDS, input.sampleRate);
    const keptFrames = Math.max(fadeFrames, millisecondsToFrames(keep, input.sampleRate));
    const minFrames = Math.max(keptFrames + 1, millisecondsToFrames(minimum, input.sampleRate));
    const keptBefore = Math.floor((keptFrames - fadeFrames) / 2);
    const keptAfter = keptFrames - fadeFrames - keptBefore;
    const buffer = createBlock(input.channels, STEP_FRAMES);
    let copied: Frames = 0;

    const progressAt = (scanned: Frames): number => (scanned + copied) / (2 * input.frames);
    function* copyUntil(end: Frames): Generator<Block> {
      while (copied < end) {
        const frames = Math.min(STEP_FRAMES, end - copied);
        input.read(copied, buffer, frames);
        copied += frames;
        yield sliceBlock(buffer, 0, frames);
      }
    }

    for (const { scanned, silences } of findSilences(input, decibelsToGain(threshold), minFrames)) {
      for (const { start, end } of silences) {
        const cut = { start: start + keptBefore, end: end - keptAfter };
        for (const block of copyUntil(cut.start)) yield { progress: progressAt(scanned), block };
        copied = cut.end;
        yield { progress: progressAt(scanned), block: crossfadeAcross(input, cut, fadeFrames) };
      }
      yield { progress: progressAt(scanned) };
    }
    for (const block of copyUntil(input.frames)) yield { progress: progressAt(input.frames), block };
  },
});
