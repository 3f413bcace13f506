/** Random access to a file. Calls block, so they belong in a worker or on the command line. */
export interface ByteSource {
  readonly size: number;
  /** Fills `target` from `position` on. Returns the bytes read, which are fewer only at the end. */
  read(position: number, target: Uint8Array): number;
}

/** Writers append, and go back only to complete a header. The sink keeps no hold on `bytes`. */
export interface ByteSink {
  write(position: number, bytes: Uint8Array): void;
}
