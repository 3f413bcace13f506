import { type ReactNode, useEffect, useRef } from 'react';
import { send, useHost } from '#renderer/app/host/client.ts';
import { FieldGroup } from '#renderer/controls/fields.tsx';

/** On either side of the present. Going to the furthest of them shows the next so many. */
const STEPS_SHOWN = 100;

export function HistorySection(): ReactNode {
  const { steps, position } = useHost(({ history }) => history);
  const list = useRef<HTMLOListElement>(null);
  const first = Math.max(0, position - STEPS_SHOWN);

  // scrollIntoView would scroll the inspector too.
  useEffect(() => {
    const row = list.current?.children.item(position - first) as HTMLElement | null;
    if (row) list.current!.scrollTop = row.offsetTop - list.current!.clientHeight / 2;
  }, [position, first]);

  return (
    <FieldGroup title="History">
      <ol ref={list} className="wide history">
        {steps.slice(first, position + STEPS_SHOWN).map(({ id, label }, index) => (
          <li key={id}>
            <button
              type="button"
              className="ellipsis"
              aria-label={`Step ${first + index}: ${label}`}
              aria-current={first + index === position}
              data-undone={first + index > position}
              onClick={() => send('goToStep', { position: first + index })}
            >
              {label}
            </button>
          </li>
        ))}
      </ol>
    </FieldGroup>
  );
}
