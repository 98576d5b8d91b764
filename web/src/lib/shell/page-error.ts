import { error } from "@sveltejs/kit";
import { Problem } from "#shared/problem.ts";

/** For a load function's `catch`: shows the API's refusal on the error page. */
export function showErrorPage(cause: unknown): never {
  if (cause instanceof Problem) error(cause.status, cause.detail);
  throw cause;
}
