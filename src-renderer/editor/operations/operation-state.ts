import { create } from 'zustand';
import type { Operation } from '#engine/operations/operation.ts';
import type { ParameterTable, PlainValue } from '#engine/units/declaration.ts';
import { defaultValues, fittedValues } from '#engine/units/values.ts';

/** Something that can be done to whatever is selected at the time. */
export interface Application {
  /** That of its job. */
  label: string;
  needsAudio: boolean;
  /** Gives false if the job was cancelled. */
  apply: () => Promise<boolean>;
  preview: () => Promise<void>;
}

interface OperationState {
  /** The one whose dialog is open. */
  shown: Operation | null;
  /** What the dialog of each operation and effect was last left with. */
  values: Record<string, Record<string, PlainValue>>;
  last: Application | null;
}

export const useOperations = create<OperationState>(() => ({ shown: null, values: {}, last: null }));

/** A plugin's parameters may have changed since they were remembered. */
export function useRememberedValues(id: string, parameters: ParameterTable): Record<string, PlainValue> {
  const remembered = useOperations(({ values }) => values[id]);
  return { ...defaultValues(parameters), ...fittedValues(parameters, remembered) };
}

export function rememberValues(id: string, values: Record<string, PlainValue>): void {
  useOperations.setState((state) => ({
    values: { ...state.values, [id]: { ...state.values[id], ...values } },
  }));
}

export async function applyToSelection(application: Application): Promise<boolean> {
  const isDone = await application.apply();
  if (isDone) useOperations.setState({ last: application });
  return isDone;
}
