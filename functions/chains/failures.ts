import { Problem } from "#shared/problem.ts";
import { logError } from "../runtime/invocation.ts";

/** How a run's failure is shown. It is noted and not thrown: the next run is its retry. */
export function describeFailure(error: unknown, event: string): { code: string; detail: string } {
  if (error instanceof Problem) return { code: error.code, detail: error.detail };
  logError(event, error);
  const detail = "Cartable failed unexpectedly, and will try again. The log has the cause.";
  return { code: "internal-error", detail };
}
