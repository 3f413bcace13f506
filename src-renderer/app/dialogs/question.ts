import { create } from 'zustand';

export interface Question {
  title: string;
  text?: string;
  /** Something to be typed. `check` says what is wrong with it, if anything is. */
  input?: { label: string; initial: string; check: (text: string) => string | undefined };
  /** The last is the one that Enter gives. Cancel is always offered. */
  choices: string[];
  answer: (answer: { choice: string; text: string } | null) => void;
}

export const useQuestion = create<Question | null>(() => null);

function ask(question: Omit<Question, 'answer'>): Promise<{ choice: string; text: string } | null> {
  return new Promise((resolve) => {
    const answer: Question['answer'] = (given) => {
      useQuestion.setState(null, true);
      resolve(given);
    };
    useQuestion.setState({ ...question, answer }, true);
  });
}

/** These give null for Cancel. */
export async function askToChoose<Choice extends string>(
  title: string,
  text: string,
  choices: Choice[],
): Promise<Choice | null> {
  const answer = await ask({ title, text, choices });
  return choices.find((choice) => choice === answer?.choice) ?? null;
}

interface ValueQuestion<Value> {
  title: string;
  label: string;
  initial: string;
  parse: (text: string) => Value | undefined;
  /** Shown when the text cannot be read. */
  hint: string;
}

export async function askForValue<Value>({
  title,
  label,
  initial,
  parse,
  hint,
}: ValueQuestion<Value>): Promise<Value | null> {
  const check = (text: string): string | undefined => (parse(text) === undefined ? hint : undefined);
  const answer = await ask({ title, input: { label, initial, check }, choices: ['OK'] });
  return answer && (parse(answer.text) ?? null);
}
