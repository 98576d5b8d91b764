import type { Panel, PanelKindName } from "#shared/api/views/dashboard.ts";
import { dashboardLimits } from "#shared/dashboard-limits.ts";
import { clamp } from "#shared/values/clamp.ts";

/** Narrower, a panel has no room for its own controls. */
export const NARROWEST = 2;

export function moved(panels: readonly Panel[], panel: Panel, place: number): Panel[] {
  const others = panels.filter(({ id }) => id !== panel.id);
  return others.toSpliced(clamp(place, 0, others.length), 0, panel);
}

export const replaced = (panels: readonly Panel[], panel: Panel): Panel[] =>
  panels.map((other) => (other.id === panel.id ? panel : other));

export const resized = (panel: Panel, width: number, height: number): Panel => ({
  ...panel,
  width: clamp(width, NARROWEST, dashboardLimits.columns),
  height: clamp(height, 1, dashboardLimits.tallestPanel),
});

export function freeId(panels: readonly Panel[], kind: PanelKindName): string {
  let id: string = kind;
  for (let number = 2; panels.some((panel) => panel.id === id); number++) id = `${kind}${number}`;
  return id;
}
