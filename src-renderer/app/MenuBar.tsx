import { Search } from 'lucide-react';
import { Menubar } from 'radix-ui';
import { type ReactNode, useEffect } from 'react';
import { appCommands } from './commands/app-commands.ts';
import { runCommand } from './commands/command.ts';
import { CommandButton } from './commands/CommandButton.tsx';
import { shortcutText } from './commands/keys.ts';
import { MenuItems } from './commands/MenuItems.tsx';
import { showNativeMenus } from './commands/native-menus.ts';
import { MENUS, useMenuContext } from './commands/registry.ts';
import { useHost } from './host/client.ts';
import logo from './logo.svg';
import { WorkspaceTabs } from './WorkspaceTabs.tsx';
import { shell } from './shell/current-shell.ts';

function DocumentTitle(): ReactNode {
  const { name, path, isModified } = useHost(({ document }) => document);
  useEffect(() => {
    document.title = `${isModified ? '• ' : ''}${name} – Waveloom`;
  }, [name, isModified]);
  return (
    <p className="spacer ellipsis document-title" title={path ?? undefined}>
      {name}
      {isModified && <span className="muted"> – not saved</span>}
    </p>
  );
}

function Menus(): ReactNode {
  const [context, { nativeMenus }] = [useMenuContext(), shell];
  useEffect(() => nativeMenus && showNativeMenus(nativeMenus, MENUS[context]), [nativeMenus, context]);
  if (nativeMenus) return null;
  return (
    <Menubar.Root aria-label="Main menu">
      {MENUS[context].map(({ label, groups }) => (
        <Menubar.Menu key={label}>
          <Menubar.Trigger className="menu-title">{label}</Menubar.Trigger>
          <Menubar.Portal>
            {/* With focus back on the menu bar, the arrow keys would be lost to the editor. */}
            <Menubar.Content
              className="menu"
              sideOffset={3}
              onCloseAutoFocus={(event) => event.preventDefault()}
            >
              <MenuItems kind={Menubar} groups={groups} />
            </Menubar.Content>
          </Menubar.Portal>
        </Menubar.Menu>
      ))}
    </Menubar.Root>
  );
}

export function MenuBar(): ReactNode {
  return (
    <div className="menu-bar">
      <h1 className="row">
        <img src={logo} alt="" width={18} height={18} />
        Waveloom
      </h1>
      <Menus />
      <DocumentTitle />
      <WorkspaceTabs />
      <button
        type="button"
        className="palette-button"
        aria-label={`Find a command ${shortcutText(appCommands.palette)}`}
        onClick={() => runCommand(appCommands.palette)}
      >
        <Search size={13} />
        <span>Find a command</span>
        <kbd>{shortcutText(appCommands.palette)}</kbd>
      </button>
      <CommandButton command={appCommands.inspector} />
      <CommandButton command={appCommands.settings} />
    </div>
  );
}
