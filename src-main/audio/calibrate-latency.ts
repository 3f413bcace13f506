import { findDelay, loopbackProbe } from '#engine/dsp/loopback.ts';
import { InputError } from '#engine/errors.ts';
import type { Seconds } from '#engine/quantities.ts';
import type { Host } from '../host.ts';

const LONGEST_DELAY: Seconds = 1.5;

/** Plays a probe, finds it in the input, and stores the delay in milliseconds. */
export async function calibrateLatency(host: Host): Promise<number> {
  if (host.state.current.take) throw new InputError('Stop recording first');
  await host.transport.stop();
  const { engine, sampleRate } = await host.output.requireInput();
  const probe = loopbackProbe(sampleRate);
  const delay = findDelay(
    probe,
    await engine.api.loopBack(probe, probe.length + Math.round(LONGEST_DELAY * sampleRate)),
  );
  if (delay === null) {
    throw new InputError(
      'The test sound did not reach the input. Connect the output to it, or put the microphone near a loudspeaker',
    );
  }
  const recordingLatencyMs = (1000 * delay) / sampleRate;
  await host.changeSettings({ recordingLatencyMs });
  return recordingLatencyMs;
}
