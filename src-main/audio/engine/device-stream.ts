import { messageOf } from '#engine/errors.ts';
import type { Block, Frames, Seconds } from '#engine/quantities.ts';
import type { OpenDevice } from '../../api/state.ts';
import type { StreamRequest } from '../engine-api.ts';
import { chooseInput, chooseOutput, ratesToTry } from './choose-device.ts';
import type { NativeStream, PortAudio } from './portaudio.ts';

const QUEUED_BLOCKS = 2;
/** Input that waits in its queue adds no latency, and a full queue would stall the output too. */
const INPUT_QUEUE: Seconds = 1;
/** Later than this, the drift between the device's clock and ours would be taken for latency. */
const LATENCY_PROBE: Seconds = 1;

/** A running PortAudio stream. It has no close: its process ends instead, which cannot hang. */
export class DeviceStream {
  readonly device: OpenDevice;
  /**
   * How far writing runs ahead of the sound. The addon rounds PortAudio's own figure down to whole
   * seconds, so this is measured: it is the most that the device accepts ahead of the clock.
   */
  latency: Seconds;
  framesWritten: Frames = 0;
  readonly #stream: NativeStream;
  readonly #interleaved: Float32Array;
  readonly #bytes: Buffer;
  /** The device's inputs are opened from its first up to the last one that is wanted. */
  readonly #openInputs: number;
  readonly #startedMs: number;
  /** A device that starts late or runs dry falls behind the clock for good, and its queue is counted from there. */
  #leastLead: Seconds = 0;

  /** `prepare` runs once there is a device, and before its clock starts. */
  static open(
    portAudio: PortAudio,
    { settings, outputChannels, wantsInput }: StreamRequest,
    prepare: () => void,
  ): DeviceStream {
    const [devices, apis] = [portAudio.getDevices(), portAudio.getHostAPIs()];
    const output = chooseOutput(devices, apis, settings);
    if (!output) throw new Error('no output device was found');
    const source = wantsInput ? chooseInput(devices, apis, output, settings) : undefined;
    if (wantsInput && !source) throw new Error('no input device was found');
    prepare();

    const { blockFrames } = settings;
    const channels = Math.min(outputChannels, output.maxOutputChannels);
    const openInputs = Math.min(
      settings.inputChannel + settings.inputChannels,
      source?.maxInputChannels ?? 0,
    );
    const input = source
      ? { name: source.name, channels: Math.min(settings.inputChannels, openInputs) }
      : null;

    let refusal: unknown;
    for (const sampleRate of ratesToTry(output, settings)) {
      const shared = {
        sampleRate,
        sampleFormat: 1,
        framesPerBuffer: blockFrames,
        closeOnError: true,
      } as const;
      const inputBlocks = Math.ceil((INPUT_QUEUE * sampleRate) / blockFrames);
      try {
        const stream = portAudio.create({
          outOptions: { ...shared, deviceId: output.id, channelCount: channels, maxQueue: QUEUED_BLOCKS },
          ...(source && {
            inOptions: { ...shared, deviceId: source.id, channelCount: openInputs, maxQueue: inputBlocks },
          }),
        });
        return new DeviceStream(
          stream,
          { name: output.name, hostApi: output.hostAPIName, sampleRate, channels, blockFrames, input },
          openInputs,
        );
      } catch (error) {
        refusal ??= error;
      }
    }
    throw new Error(`"${(source ?? output).name}" would not open (${messageOf(refusal)})`);
  }

  constructor(stream: NativeStream, device: OpenDevice, openInputs: number) {
    this.device = device;
    this.latency = ((QUEUED_BLOCKS + 1) * device.blockFrames) / device.sampleRate;
    this.#stream = stream;
    this.#interleaved = new Float32Array(device.blockFrames * device.channels);
    this.#bytes = Buffer.from(this.#interleaved.buffer);
    this.#openInputs = openInputs;
    stream.start();
    this.#startedMs = performance.now();
  }

  /** A guess at the way from output to input: the latency beyond our own queue, and a block to come in. */
  get roundTrip(): Frames {
    const { sampleRate, blockFrames } = this.device;
    return Math.max(blockFrames, Math.round(this.latency * sampleRate) - QUEUED_BLOCKS * blockFrames);
  }

  /** Waits for room in the queue. Returns true if the device has run dry or over since it last said so. */
  async write(block: Block): Promise<boolean> {
    const { channels, blockFrames, sampleRate } = this.device;
    for (let channel = 0; channel < channels; channel++) {
      const samples = block[channel];
      for (let frame = 0; frame < blockFrames; frame++) {
        // Nothing beyond full scale reaches the speakers, and NaN becomes silence.
        this.#interleaved[frame * channels + channel] = Math.max(-1, Math.min(1, samples[frame])) || 0;
      }
    }
    this.#leastLead = Math.min(this.#leastLead, this.#lead);
    this.framesWritten += blockFrames;
    const status = await this.#stream.write(this.#bytes);
    if (this.framesWritten < LATENCY_PROBE * sampleRate)
      this.latency = Math.max(this.latency, this.#lead - this.#leastLead);
    return status?.includes('flow') ?? false;
  }

  /** How far writing is ahead of the time since the start. */
  get #lead(): Seconds {
    return this.framesWritten / this.device.sampleRate - (performance.now() - this.#startedMs) / 1000;
  }

  /** Returns true for a gap. The addon then withholds the block, and silence keeps its place. */
  async read(target: Block): Promise<boolean> {
    const { blockFrames } = this.device;
    const { buf } = await this.#stream.read(blockFrames * this.#openInputs * Float32Array.BYTES_PER_ELEMENT);
    const interleaved =
      buf && new Float32Array(buf.buffer, buf.byteOffset, buf.length / Float32Array.BYTES_PER_ELEMENT);
    target.forEach((samples, channel) => {
      const first = this.#openInputs - target.length + channel;
      for (let frame = 0; frame < blockFrames; frame++) {
        const sample = interleaved?.[frame * this.#openInputs + first] ?? 0;
        samples[frame] = Number.isFinite(sample) ? sample : 0;
      }
    });
    return !buf;
  }
}
