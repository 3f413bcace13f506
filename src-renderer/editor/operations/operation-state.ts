import { create } from 'zustand';
import type { Operation } from '#engine/operations/operation.ts';
import type { PlainValue } from '#engine/units/declaration.ts';
import type { OperationRequest } from '#main/api/commands.ts';
import { call } from '#renderer/app/host/client.ts';
import { selectSpan, spanOfSelection } from '../selection.ts';

export type Application = Omit<OperationRequest, 'span'>;

interface OperationState {
  /** The one whose dialog is open. */
  shown: Operation | null;
  /** What each dialog was last left with. */
  values: Record<string, Record<string, PlainValue>>;
  last: Application | null;
}

export const useOperations = create<OperationState>(() => ({ shown: null, values: {}, last: null }));

/** Returns false if the job was cancelled. */
export async function applyToSelection(application: Application): Promise<boolean> {
  const selection = await call('applyOperation', { ...application, span: spanOfSelection() });
  selectSpan(selection);
  if (selection) useOperations.setState({ last: application });
  return selection !== null;
}
