import { explain } from "#client/problems.ts";
import { toasts } from "./toasts.svelte.ts";

/** For an action with no form to show its failure in. Resolves to whether it succeeded. */
export async function orToast(action: () => Promise<unknown>): Promise<boolean> {
  try {
    await action();
    return true;
  } catch (error) {
    toasts.show({ text: explain(error), isError: true });
    return false;
  }
}
