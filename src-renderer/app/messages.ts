import { create } from 'zustand';
import { messageOf } from '#engine/errors.ts';
import type { Notice } from '#main/api/state.ts';

const MESSAGES_KEPT = 1000;

export interface Message extends Notice {
  /** Dismissed messages leave the corner of the window, and stay in the list. */
  isDismissed: boolean;
}

/** The host's notices and the window's own, oldest first. */
export const useMessages = create<Message[]>(() => []);

let lastId = 0;

export function showMessage(severity: Notice['severity'], text: string): void {
  const message = { id: ++lastId, severity, text, isDismissed: false };
  useMessages.setState((messages) => [...messages.slice(1 - MESSAGES_KEPT), message], true);
}

export function showError(error: unknown): void {
  showMessage('error', messageOf(error));
}

/** With no id, dismisses all. */
export function dismissMessage(id?: number): void {
  const dismiss = (message: Message): Message =>
    id === undefined || id === message.id ? { ...message, isDismissed: true } : message;
  useMessages.setState((messages) => messages.map(dismiss), true);
}
