// The package declares its types under its published name, and we install it under this alias.
declare module 'lamejs' {
  export class Mp3Encoder {
    constructor(channels: number, sampleRate: number, kilobitsPerSecond: number);
    /** Full scale is ±32768. Samples are copied into floats, so they need not be whole numbers. */
    encodeBuffer(left: Float32Array, right?: Float32Array): Int8Array;
    flush(): Int8Array;
  }
}
