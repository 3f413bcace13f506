import { setTimeout } from 'node:timers/promises';
import type { HostState } from '../../api/state.ts';

const MARGIN_MS = 100;
const QUEUED_BLOCKS = 4;

/**
 * Waits for the last sound to leave the device, since closing drops what is queued. The measured
 * latency is not enough: it misses what a sound server holds after it has taken a block.
 */
export async function drain({ audio }: HostState): Promise<void> {
  if (audio.status !== 'open') return;
  await setTimeout(MARGIN_MS + (QUEUED_BLOCKS * 1000 * audio.device.blockFrames) / audio.device.sampleRate);
}
