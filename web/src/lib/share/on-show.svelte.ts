import type { ViewContent } from "#shared/api/views/kinds.ts";

export interface OnShow {
  /** With the reader's changes. */
  content: ViewContent;
  saved?: ViewContent & { id: string };
}

let source = $state.raw<() => OnShow | undefined>();

/** What the page shows, for the share dialog, which belongs to the workbook's header. */
export const onShow = (): OnShow | undefined => source?.();

/** Call it while a page's component starts. */
export function showing(shown: () => OnShow | undefined): void {
  $effect(() => {
    source = shown;
    return () => {
      if (source === shown) source = undefined;
    };
  });
}
