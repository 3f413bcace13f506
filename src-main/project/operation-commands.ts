import { findOperation } from '#engine/operations/registry.ts';
import type { Span } from '#engine/project/document.ts';
import type { OperationRequest } from '../api/commands.ts';
import type { Host } from '../host.ts';
import { changeAudio } from './new-audio.ts';
import { planOperation } from './plan-operation.ts';
import { previewChange } from './preview.ts';

export function applyOperation(host: Host, request: OperationRequest): Promise<Span | null> {
  const operation = findOperation(request.id);
  return changeAudio(host, operation.label, (project) => planOperation(project, operation, request));
}

export function previewOperation(host: Host, request: OperationRequest): Promise<void> {
  const operation = findOperation(request.id);
  return previewChange(host, operation.label, request.span, (project, maxFrames) =>
    planOperation(project, operation, request, maxFrames),
  );
}
