import type { ViewKind } from "#shared/api/views/kinds.ts";
import type { BeforeEditEvent } from "../lib/editing/edit-events.ts";
import type { GridViewProps } from "../lib/explorer/grid-view-props.ts";
import type { MapProps } from "../lib/map/map-props.ts";
import { emitterOf } from "./surroundings.svelte.ts";
import type { GridEvents, GridOptions, MapEvents } from "./types.ts";

/** A listener may cancel later, within a promise that it hands over. One that rejects cancels too. */
async function askBeforeEdit(element: HTMLElement, edit: BeforeEditEvent): Promise<void> {
  const { sheet, cause, changes } = edit;
  const checks: Promise<unknown>[] = [];
  const detail: GridEvents["beforeedit"] = {
    sheet,
    cause,
    changes,
    waitUntil: (check) => void checks.push(check),
  };
  const event = new CustomEvent("beforeedit", { detail, cancelable: true });
  element.dispatchEvent(event);
  const outcomes = await Promise.allSettled(checks);
  edit.cancel = event.defaultPrevented || outcomes.some(({ status }) => status === "rejected");
  edit.reason = detail.reason;
}

function gridListeners(element: HTMLElement): Partial<GridViewProps> {
  const emit = emitterOf<GridEvents>(element);
  return {
    onselection: (ids) => emit("selection", { ids }),
    onactivecell: (cell) => emit("activecell", cell ?? { row: null, column: null }),
    onactiverow: (row) => emit("activerow", { row: row ?? null }),
    onpaging: (paging) => emit("paging", paging),
    onpinning(pinning) {
      if (!emit("pinning", pinning, true)) pinning.cancel = true;
    },
    onpins: (ids) => emit("pins", { ids }),
    onbeforeedit: (edit) => askBeforeEdit(element, edit),
    onafteredit: (edit) => emit("afteredit", edit),
  };
}

function mapListeners(element: HTMLElement): Partial<MapProps> {
  const emit = emitterOf<MapEvents>(element);
  return {
    onfeatureclick: (feature) => emit("featureclick", feature),
    onfeaturehover: (feature) => emit("featurehover", feature ?? null),
    onbounds: (bounds) => emit("bounds", { bounds }),
  };
}

/** Turns the callbacks that only one kind of view has into the element's events. */
export const listenersOf = (kind: ViewKind, element: HTMLElement) =>
  kind === "grid" ? gridListeners(element) : kind === "map" ? mapListeners(element) : {};

export function gridOptionsOf(values: GridOptions): Partial<GridViewProps> {
  const { renderers, unboundColumns, detailTemplate, detailHeight, pager, toolbar } = values;
  return { renderers, unboundColumns, detailTemplate, detailHeight, pager, toolbar };
}
