import type { Block, Frames } from '#engine/quantities.ts';
import type { Remote } from '../../rpc.ts';
import type { TakeRequest } from '../engine-api.ts';
import { DeviceInput } from './device-input.ts';
import type { DeviceStream } from './device-stream.ts';
import type { TakeApi } from './take-worker.ts';

/** The input side of the render thread: metering, monitoring, takes and the loopback test. */
export class Capture {
  readonly input: DeviceInput;
  readonly #stream: DeviceStream;
  readonly #takes: Remote<TakeApi>;
  #take: { latency: Frames; written: Promise<void> } | null = null;
  #probe: { samples: Float32Array; start: Frames } | null = null;

  constructor(stream: DeviceStream, channels: number, takes: Remote<TakeApi>) {
    this.input = new DeviceInput(channels, stream.device.blockFrames);
    this.#stream = stream;
    this.#takes = takes;
  }

  async run(onGap: () => void): Promise<never> {
    for (;;) {
      if (await this.#stream.read(this.input.nextBlock)) onGap();
      this.input.advance();
    }
  }

  /** The take begins with what was at the input when the output's frame `outputFrame` was heard. */
  beginTake(request: TakeRequest, outputFrame: Frames): void {
    const { roundTrip, device } = this.#stream;
    const latency =
      request.latencyMs === null ? roundTrip : Math.round((request.latencyMs * device.sampleRate) / 1000);
    void this.#takes.begin.asEvent(request);
    const written = new Promise<void>((resolve) => {
      this.input.tap = {
        start: outputFrame + latency,
        end: Infinity,
        take: (block) => void this.#takes.append.asEvent(block),
        finish: () => resolve(this.#takes.end()),
      };
    });
    this.#take = { latency, written };
  }

  markDropout(): void {
    const { tap, frames } = this.input;
    if (this.#take && tap && frames >= tap.start) void this.#takes.markDropout.asEvent();
  }

  /** Goes on until all that has been played has come round. */
  async endTake(): Promise<void> {
    const take = this.#take;
    if (take && this.input.tap) this.input.tap.end = this.#stream.framesWritten + take.latency;
    await take?.written;
    this.#take = null;
  }

  /** Plays the probe, and gives the sum of the input's channels from the same instant on. */
  loopBack(samples: Float32Array, frames: Frames): Promise<Float32Array> {
    if (this.input.tap) throw new Error('The input is in use');
    const start = this.#stream.framesWritten;
    const captured = new Float32Array(frames);
    let filled = 0;
    this.#probe = { samples, start };
    return new Promise((resolve) => {
      const take = (block: Block): void => {
        for (const channel of block) channel.forEach((sample, frame) => (captured[filled + frame] += sample));
        filled += block[0].length;
      };
      const finish = (): void => {
        this.#probe = null;
        resolve(captured);
      };
      this.input.tap = { start, end: start + frames, take, finish };
    });
  }

  /** Monitoring is off during a loopback test, where it would howl. */
  addToOutput(output: Block): void {
    if (!this.#probe) return this.input.addMonitor(output);
    const from = this.#stream.framesWritten - this.#probe.start;
    const part = this.#probe.samples.subarray(from, from + this.#stream.device.blockFrames);
    for (const samples of output) samples.set(part);
  }
}
