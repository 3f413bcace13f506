import { CircleAlert, CircleCheck, TriangleAlert, X } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { Button, IconButton } from '#renderer/controls/Button.tsx';
import { openDialog } from './layout.ts';
import { dismissMessage, type Message, useMessages } from './messages.ts';
import './styles/messages.css';

const TOASTS_SHOWN = 4;
/** Good news leaves by itself. Warnings and errors stay until they are dismissed. */
const INFO_MS = 6000;
const ICONS = { info: CircleCheck, warning: TriangleAlert, error: CircleAlert };

export function MessageLine({ message: { severity, text } }: { message: Message }): ReactNode {
  const Icon = ICONS[severity];
  return (
    <div className="message" data-severity={severity}>
      <Icon size={15} aria-label={severity} />
      <p>{text}</p>
    </div>
  );
}

function Toast({ message }: { message: Message }): ReactNode {
  const { id, severity } = message;
  useEffect(() => {
    const timer = severity === 'info' ? setTimeout(() => dismissMessage(id), INFO_MS) : undefined;
    return () => clearTimeout(timer);
  }, [id, severity]);

  return (
    <div className="toast" role={severity === 'info' ? 'status' : 'alert'}>
      <MessageLine message={message} />
      <IconButton icon={X} size="small" label="Dismiss" onClick={() => dismissMessage(id)} />
    </div>
  );
}

export function Toasts(): ReactNode {
  const open = useMessages().filter(({ isDismissed }) => !isDismissed);
  return (
    <section className="toasts" aria-label="New messages">
      {open.length > TOASTS_SHOWN && (
        <Button onClick={() => openDialog('messages')}>Show all {open.length} messages</Button>
      )}
      {open.slice(-TOASTS_SHOWN).map((message) => (
        <Toast key={message.id} message={message} />
      ))}
    </section>
  );
}
