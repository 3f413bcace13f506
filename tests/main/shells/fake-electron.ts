import { EventEmitter } from 'node:events';
import { vi } from 'vitest';

/** A FAKE of the parts of Electron that the desktop shell calls. It shows our wiring, not Electron's behaviour. */

let isReady = false;

/** Electron's documentation allows some calls only before its ready event, and others only after. */
function needReady(name, wanted = true) {
  if (isReady !== wanted) throw new Error(`${name} must come ${wanted ? 'after' : 'before'} ready`);
}

class FakePort extends EventEmitter {
  other;
  start() {}
  postMessage(data) {
    const copy = structuredClone(data);
    setImmediate(() => this.other.emit('message', { data: copy }));
  }
}

export class MessageChannelMain {
  port1 = new FakePort();
  port2 = new FakePort();
  constructor() {
    [this.port1.other, this.port2.other] = [this.port2, this.port1];
  }
}

export class BrowserWindow extends EventEmitter {
  static opened = [];
  options;
  url;
  handlers = new Map();
  webContents = Object.assign(new EventEmitter(), {
    ipc: Object.assign(new EventEmitter(), {
      handle: (channel, handler) => this.handlers.set(channel, handler),
    }),
    setWindowOpenHandler: vi.fn(),
    send: vi.fn(),
    reload: vi.fn(),
    isDestroyed: () => false,
  });
  isDestroyed = () => false;
  isMinimized = () => true;
  restore = vi.fn();
  focus = vi.fn();

  constructor(options) {
    super();
    needReady('BrowserWindow');
    this.options = options;
  }

  async loadURL(url) {
    this.url = url;
    BrowserWindow.opened.push(this);
  }
}

export const app = Object.assign(new EventEmitter(), {
  isPackaged: false,
  whenReady: () => new Promise((resolve) => setImmediate(() => resolve((isReady = true)))),
  setPath: vi.fn(() => needReady('setPath', false)),
  requestSingleInstanceLock: vi.fn(() => true),
  quit: vi.fn(),
  exit: vi.fn(),
});
export const protocol = {
  registerSchemesAsPrivileged: vi.fn(() => needReady('registerSchemesAsPrivileged', false)),
  handle: vi.fn(() => needReady('protocol.handle')),
};
export const screen = {
  getPrimaryDisplay() {
    needReady('screen');
    return { workAreaSize: { width: 1280, height: 680 } };
  },
};
export const nativeTheme = { themeSource: 'system' };
export const systemPreferences = { askForMediaAccess: vi.fn(), getMediaAccessStatus: vi.fn() };
export const session = {
  defaultSession: { setPermissionRequestHandler: vi.fn(), setPermissionCheckHandler: vi.fn() },
};
export const Menu = { setApplicationMenu: vi.fn(), buildFromTemplate: (template) => template };
export const powerSaveBlocker = { start: vi.fn(() => 0), stop: vi.fn() };
export const dialog = {
  showOpenDialog: vi.fn(async () => ({ filePaths: ['/chosen.wav'] })),
  showErrorBox: vi.fn(),
  showMessageBox: vi.fn(),
  showSaveDialog: vi.fn(),
};
