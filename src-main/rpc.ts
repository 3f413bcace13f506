import { type BirpcReturn, createBirpc } from 'birpc';

/** A worker, a message port, or one end of a child process's channel. */
export interface Port {
  postMessage(message: unknown): void;
  on(event: 'message', listener: (message: unknown) => void): unknown;
}

export type Remote<Functions extends object> = BirpcReturn<Functions, object>;

/** Offers `local` to the other end, and returns that end's functions. Calls have no time limit. */
export function connectRpc<Functions extends object>(port: Port, local: object): Remote<Functions> {
  return createBirpc<Functions, object>(local, {
    post: (message: unknown) => port.postMessage(message),
    on: (listener) => void port.on('message', listener),
    timeout: -1,
    bind: 'functions',
  });
}
