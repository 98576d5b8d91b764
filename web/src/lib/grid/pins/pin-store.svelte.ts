import { SvelteMap } from "svelte/reactivity";
import { gridLimits } from "#shared/grid-limits.ts";
import type { SheetAddress } from "#client/client.ts";

const PREFIX = "cartable.pins.";

/** What this page has written, which every grid of the sheet follows, even without storage. */
const written = new SvelteMap<string, readonly number[]>();

const keyOf = ({ workbook, sheet }: SheetAddress) => `${PREFIX}${workbook}/${sheet}`;

function read(key: string): number[] {
  try {
    const stored: unknown = JSON.parse(localStorage.getItem(key) ?? "[]");
    const ids = Array.isArray(stored) ? (stored as unknown[]) : [];
    return ids.filter((id): id is number => Number.isSafeInteger(id)).slice(0, gridLimits.pins);
  } catch {
    // The browser blocks storage, or something else has written there.
    return [];
  }
}

/** The rows that this visitor has pinned in a sheet. */
export const storedPins = (address: SheetAddress): readonly number[] =>
  written.get(keyOf(address)) ?? read(keyOf(address));

export function storePins(address: SheetAddress, ids: readonly number[]): void {
  const key = keyOf(address);
  written.set(key, ids);
  try {
    if (ids.length > 0) localStorage.setItem(key, JSON.stringify(ids));
    else localStorage.removeItem(key);
  } catch {
    // The pins then last until the page is closed.
  }
}

/** Takes up what another tab has pinned. */
export function onStorage({ key }: StorageEvent): void {
  if (key?.startsWith(PREFIX)) written.set(key, read(key));
}
