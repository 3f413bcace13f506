import type { Patch } from '#engine/patches.ts';
import type { HeardMessage } from './midi.ts';
import type { MenuEntry } from './native-menus.ts';
import type { HostState, Telemetry } from './state.ts';

export interface Request {
  id: number;
  command: string;
  args: unknown;
}

/** A reply follows the patches that its command caused. */
export type HostMessage =
  | { type: 'state'; state: HostState }
  | { type: 'patches'; patches: Patch[] }
  | { type: 'telemetry'; telemetry: Telemetry }
  | { type: 'midi'; heard: HeardMessage[] }
  | { type: 'reply'; id: number; result: unknown }
  | { type: 'failure'; id: number; message: string };

/** What Electron's preload script gives the page, as `window.desktop`. */
export interface DesktopBridge {
  /** Asks for the host's MessagePort, which arrives as a `waveloom-port` window message. */
  requestPort(): void;
  chooseFiles(): Promise<string[]>;
  chooseFolder(startIn: string | null): Promise<string | null>;
  chooseSavePath(suggestion: string): Promise<string | null>;
  pathOf(file: File): string;
  showMenus(menus: MenuEntry[], choose: (id: number) => void): void;
}
