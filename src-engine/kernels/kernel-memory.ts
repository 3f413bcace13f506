import { KERNEL_BYTES, type Kernels } from './generated/module.ts';

const PAGE_BYTES = 65_536;
const FLOATS_PER_VECTOR = 4;

let compiled: WebAssembly.Module | undefined;

/** The room that an array takes in a `KernelMemory`, where each starts on a vector boundary. */
export function alignedLength(floats: number): number {
  return Math.ceil(floats / FLOATS_PER_VECTOR) * FLOATS_PER_VECTOR;
}

/** For inner loops, since V8 makes a slow call of each `byteOffset`. */
export interface Placed {
  readonly samples: Float32Array;
  readonly address: number;
}

export function placed(samples: Float32Array): Placed {
  return { samples, address: samples.byteOffset };
}

/**
 * An instance of the SIMD kernels, and the memory in which they work. A kernel takes an array as its
 * `byteOffset` and checks no bounds. The memory never grows, so views stay valid for good.
 */
export class KernelMemory {
  readonly kernels: Kernels;
  readonly #buffer: ArrayBuffer;
  #usedFloats = 0;
  readonly #capacity: number;

  /** `floats` is the sum of the `alignedLength` of all the arrays to come. */
  constructor(floats: number) {
    const pages = Math.ceil((floats * Float32Array.BYTES_PER_ELEMENT) / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    compiled ??= new WebAssembly.Module(KERNEL_BYTES);
    // An instance's own object of exports is a hash table, through which V8 cannot inline a call.
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
    this.kernels = { ...exports } as unknown as Kernels;
    this.#buffer = memory.buffer;
    this.#capacity = floats;
  }

  /** An array of zeros, which lasts as long as the memory. */
  allocate(floats: number): Float32Array {
    const free = this.#capacity - this.#usedFloats;
    if (floats > free) throw new RangeError(`${floats} floats do not fit in the ${free} that are left`);
    const array = new Float32Array(this.#buffer, this.#usedFloats * Float32Array.BYTES_PER_ELEMENT, floats);
    this.#usedFloats += alignedLength(floats);
    return array;
  }
}
