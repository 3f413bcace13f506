import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { errorCode } from '../../describe-error.ts';

const require = createRequire(import.meta.url);
const ADDON = 'naudiodon/build/Release/naudiodon.node';

export interface NativeDevice {
  id: number;
  name: string;
  hostAPIName: string;
  maxInputChannels: number;
  maxOutputChannels: number;
  defaultSampleRate: number;
}

export interface NativeHostApis {
  defaultHostAPI: number;
  HostAPIs: { id: number; name: string; defaultInput: number; defaultOutput: number }[];
}

export interface StreamOptions {
  deviceId: number;
  sampleRate: number;
  channelCount: number;
  /** 1 is 32-bit float. */
  sampleFormat: 1;
  framesPerBuffer: number;
  /** In blocks. */
  maxQueue: number;
  /** Despite its name, the addon only passes underruns on. Closing is left to its JavaScript wrapper. */
  closeOnError: true;
}

export interface NativeStream {
  start(): void;
  /** Copies `bytes`, and resolves once the queue has room for them, with a text if the device ran dry. */
  write(bytes: Buffer): Promise<string | undefined>;
  /** Resolves with that many bytes of input, or with a text in their place if there has been a gap. */
  read(bytes: number): Promise<{ buf?: Buffer; err?: string }>;
}

export interface PortAudio {
  getDevices(): NativeDevice[];
  getHostAPIs(): NativeHostApis;
  create(options: { outOptions: StreamOptions; inOptions?: StreamOptions }): NativeStream;
}

/**
 * Loads naudiodon's addon without its index.js, which would take over SIGSEGV and write crash.log files.
 * The addon keeps static state, so only one thread of a process may load it.
 */
export function loadPortAudio(): PortAudio {
  try {
    return require(ADDON) as PortAudio;
  } catch (error) {
    if (errorCode(error) !== 'MODULE_NOT_FOUND') throw error;
    throw new Error(
      'the PortAudio addon is not built; install a C++ compiler and Python, then run "npm ci"',
      {
        cause: error,
      },
    );
  }
}

/** For the process that is to load it. On Linux the addon looks for PortAudio's library where it was built. */
export function envForPortAudio(): NodeJS.ProcessEnv {
  try {
    const folders = [dirname(require.resolve(ADDON)), process.env.LD_LIBRARY_PATH];
    return { ...process.env, LD_LIBRARY_PATH: folders.filter(Boolean).join(':') };
  } catch {
    // Loading it will say what is wrong.
    return process.env;
  }
}
