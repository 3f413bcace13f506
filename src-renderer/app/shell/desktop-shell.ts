import type { DesktopBridge, HostMessage } from '#main/api/messages.ts';
import { call } from '../host/client.ts';
import type { Shell } from './shell.ts';

export function desktopShell(bridge: DesktopBridge): Shell {
  const pathsOf = ({ files }: DataTransfer): string[] =>
    Array.from(files, (file) => bridge.pathOf(file)).filter(Boolean);
  return {
    nativeMenus: { show: (menus, choose) => bridge.showMenus(menus, choose) },
    openChannel(listener) {
      let port: MessagePort | undefined;
      window.addEventListener('message', ({ source, data, ports }) => {
        if (source !== window || data !== 'waveloom-port') return;
        [port] = ports;
        port.onmessage = (event: MessageEvent<HostMessage>) => listener.onMessage(event.data);
      });
      bridge.requestPort();
      return (request) => port?.postMessage(request);
    },
    chooseFiles: () => bridge.chooseFiles(),
    chooseFolder: (startIn) => bridge.chooseFolder(startIn),
    chooseProject: () => bridge.chooseFolder(null),
    chooseSavePath: (name) => bridge.chooseSavePath(name),
    analyzeDropped: (transfer) => call('addToLibrary', { paths: pathsOf(transfer) }),
    importDropped(transfer, player) {
      const paths = pathsOf(transfer);
      return player === null ? call('importPaths', { paths }) : call('openInSampler', { player, paths });
    },
  };
}
