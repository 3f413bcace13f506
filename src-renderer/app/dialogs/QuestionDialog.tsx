import { type ReactNode, useState } from 'react';
import { Button } from '#renderer/controls/Button.tsx';
import { Dialog } from '#renderer/controls/Dialog.tsx';
import { FieldGroup, TextField } from '#renderer/controls/fields.tsx';
import type { Question } from './question.ts';

export function QuestionDialog({
  question: { title, text, input, choices, answer },
}: {
  question: Question;
}): ReactNode {
  const [typed, setTyped] = useState(input?.initial ?? '');
  const [objection, setObjection] = useState<string>();
  const usual = choices[choices.length - 1];

  function choose(choice: string): void {
    const wrong = input?.check(typed);
    setObjection(wrong);
    if (!wrong) answer({ choice, text: typed });
  }

  return (
    <Dialog
      title={title}
      width={420}
      onClose={() => answer(null)}
      onSubmit={() => choose(usual)}
      footer={
        <>
          {choices.slice(0, -1).map((choice) => (
            <Button key={choice} onClick={() => choose(choice)}>
              {choice}
            </Button>
          ))}
          <span className="spacer" />
          <Button onClick={() => answer(null)}>Cancel</Button>
          <Button isPrimary type="submit" data-initial-focus={input ? undefined : true}>
            {usual}
          </Button>
        </>
      }
    >
      {text && <p className="muted">{text}</p>}
      {input && (
        <FieldGroup>
          <TextField
            label={input.label}
            data-initial-focus
            value={typed}
            onChange={setTyped}
            onFocus={({ target }) => target.select()}
          />
          {objection && (
            <p className="beside-label form-error" role="alert">
              {objection}
            </p>
          )}
        </FieldGroup>
      )}
    </Dialog>
  );
}
