import type { HostMessage, Request } from '#main/api/messages.ts';
import type { MenuEntry } from '#main/api/native-menus.ts';

export interface ChannelListener {
  onMessage(message: HostMessage): void;
  onClose(): void;
}

export interface NativeMenus {
  show(menus: MenuEntry[], choose: (id: number) => void): void;
}

/** All that differs between the desktop window and a browser tab. */
export interface Shell {
  /** Without them, the page draws its own. */
  nativeMenus?: NativeMenus;
  /** Returns the function that sends. A channel that can reopen does so by itself. */
  openChannel(listener: ChannelListener): (request: Request) => void;
  /** These give paths on the host. A cancelled choice gives none. */
  chooseFiles(): Promise<string[]>;
  chooseFolder(startIn: string | null): Promise<string | null>;
  chooseProject(): Promise<string | null>;
  /** Asks before it gives the path of a file that exists. */
  chooseSavePath(suggestedName: string): Promise<string | null>;
  /** Must be called while the drop event is being handled. With a player, the files go to its sampler. */
  importDropped(transfer: DataTransfer, player: string | null): Promise<void>;
  /** The same, for the library. */
  analyzeDropped(transfer: DataTransfer): Promise<void>;
}
