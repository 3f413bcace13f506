import { followPlugins } from '#renderer/plugins/plugin-state.ts';
import { create } from 'zustand';
import { applyPatches } from '#engine/patches.ts';
import type { Edit } from '#engine/project/edit.ts';
import type { ArgumentsOf, CommandName, ResultOf } from '#main/api/commands.ts';
import type { HostMessage, Request } from '#main/api/messages.ts';
import type { HostState } from '#main/api/state.ts';
import { receiveMidi } from '#renderer/midi/midi-activity.ts';
import { showError, showMessage } from '../messages.ts';
import type { Shell } from '../shell/shell.ts';
import { currentGesture } from './gesture.ts';
import { receiveTelemetry } from './telemetry.ts';

/** The window's copy of the host's state. Nothing is rendered before `connectToHost` has filled it. */
export const useHost = create<HostState>(() => ({}) as HostState);
export const useIsConnected = create<boolean>(() => false);

const DISCONNECTED = 'The window has lost its connection to Waveloom';

const pending = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
let post: (request: Request) => void;
let lastRequestId = 0;

function adopt(state: HostState): void {
  const known = useHost.getState().notices as HostState['notices'] | undefined;
  const newest = known?.at(-1)?.id ?? 0;
  if (state.plugins !== useHost.getState().plugins) followPlugins(state.plugins);
  useHost.setState(state, true);
  if (state.notices === known) return;
  for (const { id, severity, text } of state.notices) if (id > newest) showMessage(severity, text);
}

function receive(message: HostMessage): void {
  switch (message.type) {
    case 'state':
      adopt(message.state);
      return useIsConnected.setState(true);
    case 'patches':
      return adopt(applyPatches(useHost.getState(), message.patches));
    case 'telemetry':
      return receiveTelemetry(message.telemetry);
    case 'midi':
      return receiveMidi(message.heard);
    case 'reply':
      pending.get(message.id)?.resolve(message.result);
      return void pending.delete(message.id);
    case 'failure':
      pending.get(message.id)?.reject(new Error(message.message));
      return void pending.delete(message.id);
  }
}

export function connectToHost(shell: Shell): Promise<void> {
  post = shell.openChannel({
    onMessage: receive,
    onClose() {
      useIsConnected.setState(false);
      for (const request of pending.values()) request.reject(new Error(DISCONNECTED));
      pending.clear();
    },
  });
  return new Promise((resolve) => useIsConnected.subscribe((isConnected) => isConnected && resolve()));
}

export function call<Name extends CommandName>(
  command: Name,
  args: ArgumentsOf<Name>,
): Promise<ResultOf<Name>> {
  if (!useIsConnected.getState()) return Promise.reject(new Error(DISCONNECTED));
  return new Promise((resolve, reject) => {
    const id = ++lastRequestId;
    pending.set(id, { resolve, reject });
    post({ id, command, args });
  });
}

/** For commands whose result shows in the state. A failure becomes a message. */
export function send<Name extends CommandName>(command: Name, args: ArgumentsOf<Name>): void {
  call(command, args).catch(showError);
}

export function edit(change: Edit): void {
  send('edit', { edit: change, gesture: currentGesture() });
}

export function isRecording(): boolean {
  const { take, notesGoTo } = useHost.getState();
  return take !== null || notesGoTo !== null;
}
