import { DENSITY_STEPS, type MapPalette } from "#shared/maps/palette.ts";

/** A canvas cannot use CSS variables, so they are resolved as they apply inside `container`. */
export function readPalette(container: HTMLElement): MapPalette {
  const probe = container.appendChild(document.createElement("span"));
  const colour = (variable: string) => {
    probe.style.color = `var(${variable})`;
    return getComputedStyle(probe).color;
  };

  const palette: MapPalette = {
    scheme: container.style.colorScheme === "dark" ? "dark" : "light",
    water: colour("--map-water"),
    text: colour("--color-text"),
    selection: colour("--map-selection"),
    land: colour("--map-land"),
    border: colour("--map-border"),
    label: colour("--map-label"),
    font: getComputedStyle(probe).fontFamily,
    pointOutline: colour("--map-point-outline"),
    density: DENSITY_STEPS.map((_, index) => colour(`--map-density-${index + 1}`)),
  };
  probe.remove();
  return palette;
}
