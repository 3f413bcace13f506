import { TriangleAlert } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { PLUGIN_ID, PLUGIN_ID_RULE, type PluginDescription } from '#engine/plugins/description.ts';
import type { PluginEntry } from '#main/api/plugins.ts';
import { askForValue } from '#renderer/app/dialogs/question.ts';
import { send, useHost } from '#renderer/app/host/client.ts';
import { closeDialog } from '#renderer/app/layout.ts';
import { Button } from '#renderer/controls/Button.tsx';
import { Dialog } from '#renderer/controls/Dialog.tsx';
import { Checkbox } from '#renderer/controls/fields.tsx';
import './plugins.css';

function whereIs(description: PluginDescription): string {
  if (description.kind === 'unit') return `Diagram › ${description.family}s`;
  return { effect: 'Effects', operation: 'Process › Plugins', analyzer: 'Analyzer › Measure' }[
    description.kind
  ];
}

async function newEffect(): Promise<void> {
  const id = await askForValue({
    title: 'New effect',
    label: 'Id',
    initial: 'my-effect',
    parse: (text) => (PLUGIN_ID.test(text.trim()) ? text.trim() : undefined),
    hint: `A${PLUGIN_ID_RULE.slice(1)}`,
  });
  if (id !== null) send('newPlugin', { id });
}

function PluginRow({ file, description, error }: PluginEntry): ReactNode {
  const switchedOff = useHost(({ settings }) => settings.pluginsSwitchedOff);
  const others = switchedOff.filter((other) => other !== file);
  return (
    <li>
      <Checkbox
        label={description?.label ?? file}
        checked={!switchedOff.includes(file)}
        onChange={(isOn) => send('changeSettings', { pluginsSwitchedOff: isOn ? others : [...others, file] })}
      />
      <span className="muted">{description && `${whereIs(description)} · ${file}`}</span>
      {description && <p className="muted hint">{description.help}</p>}
      {error && (
        <p className="plugin-error">
          <TriangleAlert size={13} role="img" aria-label="Error" />
          {error}
        </p>
      )}
    </li>
  );
}

export function PluginDialog(): ReactNode {
  const { folder, entries } = useHost(({ plugins }) => plugins);
  useEffect(() => send('rescanPlugins', {}), []);
  return (
    <Dialog
      title="Plugins"
      width={600}
      onClose={closeDialog}
      footer={
        <>
          <Button onClick={() => send('addExamplePlugins', {})}>Add the examples</Button>
          <Button onClick={() => void newEffect()}>New effect…</Button>
          <Button onClick={() => send('openPluginFolder', {})}>Open the folder</Button>
        </>
      }
    >
      <p className="muted plugin-folder">
        Each TypeScript or JavaScript file in {folder} is a plugin, and reloads when it is saved. A plugin can
        do all that you can on this computer, so add only those that you trust.
      </p>
      {entries.length === 0 ? (
        <p>There are none yet.</p>
      ) : (
        <ul className="plugin-list">
          {entries.map((entry) => (
            <PluginRow key={entry.file} {...entry} />
          ))}
        </ul>
      )}
    </Dialog>
  );
}
