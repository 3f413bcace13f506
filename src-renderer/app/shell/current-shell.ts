import type { DesktopBridge } from '#main/api/messages.ts';
import { browserShell } from './browser-shell.ts';
import { desktopShell } from './desktop-shell.ts';
import type { Shell } from './shell.ts';

declare global {
  interface Window {
    desktop?: DesktopBridge;
  }
}

export const shell: Shell = window.desktop ? desktopShell(window.desktop) : browserShell();
