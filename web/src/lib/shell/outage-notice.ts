import { mount, unmount } from "svelte";
import OutageNotice from "./OutageNotice.svelte";

let notice: Record<string, unknown> | undefined;

/** It stands outside the layout, which is not drawn until the first page has its data. */
export function showNotice(isShown: boolean): void {
  if (isShown) {
    notice ??= mount(OutageNotice, { target: document.body });
  } else if (notice) {
    void unmount(notice);
    notice = undefined;
  }
}
