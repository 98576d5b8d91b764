import { navigating, page } from "$app/state";
import { AddressKeeper } from "../shell/address-keeper.svelte.ts";
import { cellsPath } from "../shell/paths.ts";
import type { CellSheet } from "./cell-sheet.svelte.ts";
import { between, firstOf, rangeText, readRange } from "./rectangles.ts";

/** Safari refuses a page that changes its address more than a few times a second. */
const PAUSE_MS = 300;

/** Reads the selection from the address, and writes it back. Call it while a component starts. */
export function keepInAddress(cells: CellSheet): void {
  const { selection, options } = cells;
  const named = () =>
    readRange(page.url.searchParams.get("at") ?? "") ?? between(firstOf(cells.limits));

  let lastRead: string | undefined;
  const keeper = new AddressKeeper(
    () => "",
    () => {
      if (lastRead === page.url.search) return;
      lastRead = page.url.search;
      if (cells.commit()) cells.goTo(named());
    },
  );

  const at = $derived(rangeText(selection.range));
  $effect(() => {
    const wanted = at;
    const timer = setTimeout(() => {
      const isLeaving = navigating.to && navigating.to.url.pathname !== page.url.pathname;
      if (isLeaving || wanted === rangeText(named())) return;
      const query = { ...Object.fromEntries(page.url.searchParams), at: wanted };
      const path = cellsPath(options.workbook.id, options.sheet.id, query);
      lastRead = path.slice(path.indexOf("?"));
      void keeper.write(path, "adjust");
    }, PAUSE_MS);
    return () => clearTimeout(timer);
  });
}
