/** The fewest rows that a point of each colour stands for. */
export const DENSITY_STEPS = [1, 2, 10, 100, 1000];

export interface MapPalette {
  scheme: "light" | "dark";
  water: string;
  text: string;
  selection: string;
  land: string;
  border: string;
  label: string;
  font: string;
  pointOutline: string;
  /** A colour for each of `DENSITY_STEPS`. */
  density: string[];
}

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
