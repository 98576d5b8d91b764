import type { MapDefinition } from "#shared/api/views/map.ts";
import { latitudeAt } from "#shared/geometry/mercator.ts";
import { worldWidth } from "#shared/maps/fitting.ts";
import type { Operation } from "../../drawing.ts";
import { polylinePath, radians, rectanglePath } from "../../paths.ts";
import { PLATE_OPACITY } from "../lettering.ts";
import { ink, printed } from "../theme.ts";
import type { Stage } from "./layer.ts";

const EQUATOR_METRES = 40_075_017;
const LONGEST_BAR = 90;
const INSET = 7;
const LOOK = { size: 9.5, colour: ink.muted, plate: ink.surface };

/** The long unit and the short one, in metres. */
const units = {
  metric: [
    { name: "km", metres: 1_000 },
    { name: "m", metres: 1 },
  ],
  imperial: [
    { name: "mi", metres: 1_609.344 },
    { name: "ft", metres: 0.3048 },
  ],
} as const;

function roundedDown(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 3, 2].find((factor) => factor * power <= value) ?? 1);
}

/** A round distance, true at the latitude of the view's middle. */
export function scaleBar(
  { view, lettering }: Stage,
  system: MapDefinition["scaleBar"] = "metric",
  locale?: string,
): Operation[] {
  if (system === "none") return [];
  const world = worldWidth(view.zoom);
  const latitude = latitudeAt((view.top + view.height / 2) / world);
  const pixelMetres = (EQUATOR_METRES * Math.cos(radians(latitude))) / world;
  const [long, short] = units[system];
  const unit = LONGEST_BAR * pixelMetres >= long.metres ? long : short;
  const distance = roundedDown((LONGEST_BAR * pixelMetres) / unit.metres);
  const length = (distance * unit.metres) / pixelMetres;

  const y = view.height - INSET;
  const path = polylinePath([
    [INSET, y - 3],
    [INSET, y],
    [INSET + length, y],
    [INSET + length, y - 3],
  ]);
  const label = `${distance.toLocaleString(locale)} ${unit.name}`;
  return [
    {
      kind: "path",
      path: rectanglePath(INSET - 2, y - 6, length + 4, 8.4, 2),
      fill: printed(ink.surface, PLATE_OPACITY),
    },
    ...lettering.write(label, INSET + length + 5, y, LOOK),
    { kind: "path", path, pen: { colour: ink.muted, width: 1 } },
  ];
}

export const credit = ({ view, lettering }: Stage, text: string): Operation[] =>
  lettering.write(text, view.width - INSET, view.height - INSET, { ...LOOK, anchor: 1 });
