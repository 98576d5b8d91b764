import { Problem } from "#shared/problem.ts";
import type { AfterEditEvent, BeforeEditEvent, EditEvent, EditEvents } from "../edit-events.ts";

/** Listeners get copies, so that nothing they do can change a write or its undo. */
function copyOf<Event extends EditEvent>(event: Event): Event {
  const changes = event.changes.map(({ action, id, cells, old }) => ({ action, id, cells, old }));
  return structuredClone({ ...event, changes });
}

/** Rejects where the page's listener cancels the write. */
export async function askBefore({ onbeforeedit }: EditEvents, edit: EditEvent): Promise<void> {
  if (!onbeforeedit) return;
  const event: BeforeEditEvent = { ...copyOf(edit), cancel: false };
  try {
    await onbeforeedit(event);
  } catch (error) {
    // A check that broke has not said yes.
    reportError(error);
    event.cancel = true;
  }
  if (event.cancel) {
    throw new Problem(422, "cancelled", event.reason ?? "This page does not allow that change.");
  }
}

/** The write has landed, so a listener's fault must not make it look failed. */
export function tellAfter({ onafteredit }: EditEvents, edit: AfterEditEvent): void {
  try {
    onafteredit?.(copyOf(edit));
  } catch (error) {
    reportError(error);
  }
}
