/** A failure that the user can cure. Its message is all that they are shown. */
export class UserError extends Error {}

export function errorCode(error: unknown): unknown {
  return error instanceof Error && "code" in error ? error.code : undefined;
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function exitWithError(error: unknown): never {
  console.error(error instanceof UserError ? error.message : error);
  process.exit(1);
}
