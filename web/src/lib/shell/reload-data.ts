import { invalidateAll } from "$app/navigation";
import { navigating } from "$app/state";

/**
 * Loads the page's data again, once any navigation has ended. A bare `invalidateAll` cancels that
 * navigation, and SvelteKit then goes on reporting it as under way.
 */
export async function reloadData(): Promise<void> {
  let awaited: Promise<void> | undefined;
  while (navigating.complete && navigating.complete !== awaited) {
    awaited = navigating.complete;
    await awaited.catch(() => undefined);
  }
  await invalidateAll();
}
