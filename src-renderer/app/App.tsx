import { useDeclarations } from '#renderer/plugins/plugin-state.ts';
import { Tooltip } from 'radix-ui';
import { type ReactNode, useLayoutEffect } from 'react';
import { LearnBanner } from '#renderer/midi/MidiStatus.tsx';
import { commandsIn, useMenuContext } from './commands/registry.ts';
import { listenForShortcuts } from './commands/shortcuts.ts';
import { Dialogs } from './dialogs/Dialogs.tsx';
import { DropZone } from './DropZone.tsx';
import { useIsConnected } from './host/client.ts';
import { countPresses } from './host/gesture.ts';
import { followTransport } from './host/playhead.ts';
import { MenuBar } from './MenuBar.tsx';
import { RecoveryBanner } from './RecoveryBanner.tsx';
import { StatusBar } from './StatusBar.tsx';
import './styles/frame.css';
import { followThemeSetting } from './theme.ts';
import { Toasts } from './Toasts.tsx';
import { TopBar } from './TopBar.tsx';
import { Workspaces } from './Workspaces.tsx';

export function App(): ReactNode {
  const isConnected = useIsConnected();
  const context = useMenuContext();
  const declarations = useDeclarations();
  useLayoutEffect(() => followThemeSetting(), []);
  useLayoutEffect(() => followTransport(), []);
  useLayoutEffect(() => countPresses(), []);
  useLayoutEffect(() => listenForShortcuts(commandsIn(context)), [context]);

  return (
    <Tooltip.Provider delayDuration={600}>
      <div className="app" inert={!isConnected}>
        <header>
          <MenuBar />
          <TopBar />
          <RecoveryBanner />
          <LearnBanner />
        </header>
        <Workspaces key={declarations} />
        <StatusBar />
      </div>
      <Toasts />
      <Dialogs />
      <DropZone />
      {!isConnected && (
        <div className="curtain" role="alert">
          <strong>Waveloom is not running</strong>
          <span className="muted">Start it again, and open the address that it prints.</span>
        </div>
      )}
    </Tooltip.Provider>
  );
}
