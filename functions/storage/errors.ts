/** Storage did not answer, or answered that it is busy. Trying again later may work. */
export class StorageUnavailable extends Error {
  override readonly name = "StorageUnavailable";
}

/** The record exists already, or has changed since it was read. It may be our own first try. */
export class StorageConflict extends Error {
  override readonly name = "StorageConflict";
}

export class StorageMissing extends Error {
  override readonly name = "StorageMissing";
}

interface SdkError {
  statusCode?: number;
  code?: string;
  details?: { errorCode?: string };
  message: string;
}

/** An SDK's error as one of the three above. Any other is returned as it is. */
export function translate(error: unknown): unknown {
  if (!(error instanceof Error) || error.name !== "RestError") return error;
  const { statusCode: status, message } = error as SdkError;
  const options = { cause: error };
  if (status === 404) return new StorageMissing(message, options);
  if (status === 409 || status === 412) return new StorageConflict(message, options);
  // An error with a status of success is an answer that ended early.
  if (status === undefined || status < 300 || status === 408 || status === 429 || status >= 500) {
    return new StorageUnavailable(message, options);
  }
  return error;
}

export function lacksResource(error: unknown): boolean {
  const { code, details } = error as SdkError;
  return /^(Table|Container|Queue)NotFound$/.test(code ?? details?.errorCode ?? "");
}
