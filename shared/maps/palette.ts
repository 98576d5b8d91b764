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
