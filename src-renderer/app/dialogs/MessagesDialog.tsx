import { type ReactNode, useEffect } from 'react';
import { Button } from '#renderer/controls/Button.tsx';
import { Dialog } from '#renderer/controls/Dialog.tsx';
import { send } from '../host/client.ts';
import { closeDialog } from '../layout.ts';
import { dismissMessage, useMessages } from '../messages.ts';
import { MessageLine } from '../Toasts.tsx';

function clear(): void {
  useMessages.setState([], true);
  send('clearNotices', {});
}

export function MessagesDialog(): ReactNode {
  const messages = useMessages();
  useEffect(() => dismissMessage(), []);
  return (
    <Dialog
      title="Messages"
      width={640}
      onClose={closeDialog}
      footer={
        <Button disabled={messages.length === 0} onClick={clear}>
          Clear
        </Button>
      }
    >
      {messages.length === 0 && <p className="muted">There are no messages.</p>}
      <ol className="message-list">
        {messages.toReversed().map((message) => (
          <li key={message.id}>
            <MessageLine message={message} />
          </li>
        ))}
      </ol>
    </Dialog>
  );
}
