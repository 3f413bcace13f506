import { messageOf } from '#engine/errors.ts';
import type { Block, Frames, Seconds } from '#engine/quantities.ts';
import type { AudioSettings } from '../../api/settings.ts';
import type { OpenDevice } from '../../api/state.ts';
import { chooseOutput, ratesToTry } from './choose-device.ts';
import type { NativeStream, PortAudio } from './portaudio.ts';

const QUEUED_BLOCKS = 2;
/** Later than this, the drift between the device's clock and ours would be taken for latency. */
const LATENCY_PROBE: Seconds = 1;

/** A running PortAudio stream. It has no close: its process ends instead, which cannot hang. */
export class OutputStream {
  readonly device: OpenDevice;
  /**
   * How far writing runs ahead of the sound. The addon rounds PortAudio's own figure down to whole
   * seconds, so this is measured: it is the most that the device accepts ahead of the clock.
   */
  latency: Seconds;
  readonly #stream: NativeStream;
  readonly #interleaved: Float32Array;
  readonly #bytes: Buffer;
  readonly #startedMs: number;
  #framesWritten: Frames = 0;

  static open(portAudio: PortAudio, settings: AudioSettings, wantedChannels: number): OutputStream {
    const device = chooseOutput(portAudio.getDevices(), portAudio.getHostAPIs(), settings);
    if (!device) throw new Error('no output device was found');
    const { blockFrames } = settings;
    const channels = Math.min(wantedChannels, device.maxOutputChannels);

    let refusal: unknown;
    for (const sampleRate of ratesToTry(device, settings)) {
      try {
        const stream = portAudio.create({
          outOptions: {
            deviceId: device.id,
            sampleRate,
            channelCount: channels,
            sampleFormat: 1,
            framesPerBuffer: blockFrames,
            maxQueue: QUEUED_BLOCKS,
            closeOnError: true,
          },
        });
        return new OutputStream(stream, {
          name: device.name,
          hostApi: device.hostAPIName,
          sampleRate,
          channels,
          blockFrames,
        });
      } catch (error) {
        refusal ??= error;
      }
    }
    throw new Error(`"${device.name}" would not open (${messageOf(refusal)})`);
  }

  constructor(stream: NativeStream, device: OpenDevice) {
    this.device = device;
    this.latency = ((QUEUED_BLOCKS + 1) * device.blockFrames) / device.sampleRate;
    this.#stream = stream;
    this.#interleaved = new Float32Array(device.blockFrames * device.channels);
    this.#bytes = Buffer.from(this.#interleaved.buffer);
    stream.start();
    this.#startedMs = performance.now();
  }

  /** Waits for room in the queue. Returns true if the device has run dry since the last write. */
  async write(block: Block): Promise<boolean> {
    const { channels, blockFrames, sampleRate } = this.device;
    for (let channel = 0; channel < channels; channel++) {
      const samples = block[channel];
      for (let frame = 0; frame < blockFrames; frame++) {
        // Nothing beyond full scale reaches the speakers, and NaN becomes silence.
        this.#interleaved[frame * channels + channel] = Math.max(-1, Math.min(1, samples[frame])) || 0;
      }
    }
    const status = await this.#stream.write(this.#bytes);

    this.#framesWritten += blockFrames;
    const elapsed = (performance.now() - this.#startedMs) / 1000;
    if (elapsed < LATENCY_PROBE)
      this.latency = Math.max(this.latency, this.#framesWritten / sampleRate - elapsed);
    return status?.includes('underflow') ?? false;
  }
}
