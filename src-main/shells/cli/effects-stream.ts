import { applyEffects, channelsOut } from '#engine/graph/apply-effects.ts';
import { SoundShelf } from '#engine/graph/sound-shelf.ts';
import { emptyProject } from '#engine/project/document.ts';
import { memoryStore } from '../../storage/embedded-sounds.ts';
import type { EffectsStage } from './fx-text.ts';
import type { SoundStream } from './sound-stream.ts';

export function throughEffects(
  stream: SoundStream,
  { graph, sounds }: EffectsStage,
  warn: (text: string) => void,
): SoundStream {
  const { sampleRate, channels } = stream;
  const run = {
    graph,
    channels,
    sounds: new SoundShelf(sampleRate, memoryStore(sounds)),
    tempo: emptyProject().tempo,
    position: 0,
    ringsOut: true,
    warn,
  };
  return {
    sampleRate,
    channels: channelsOut(run),
    progress: () => stream.progress(),
    blocks: () => applyEffects(stream.blocks(), run),
  };
}
