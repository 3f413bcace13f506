/**
 * Bad input, or a request that cannot be met. The message is the cause alone, in words for the user
 * ("it has 200 channels; the limit is 64"), so that whoever knows the file's name can put that first.
 */
export class InputError extends Error {
  override name = 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Says where in a document a check failed. */
export function within<Result>(place: string, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    throw new InputError(`${place}: ${messageOf(error)}`, { cause: error });
  }
}
