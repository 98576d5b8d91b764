import type { ColorScaleDefinition } from "#shared/api/views/scales.ts";
import type { Domain } from "#shared/scales/domain.ts";
import type { ColorScheme } from "#shared/scales/palettes.ts";
import type { PixelSquare } from "#shared/surfaces/sampler.ts";

/** What the surface's worker does. It is sent `load` first. */
export interface PainterTasks {
  load: (input: {
    mesh: ArrayBuffer;
    scale: ColorScaleDefinition;
    domain: Domain;
    scheme: ColorScheme;
  }) => void;
  /** Null where nothing is coloured. */
  paint: (square: PixelSquare) => ImageData | null;
  valueAt: (place: { lng: number; lat: number }) => number | undefined;
}

export type Task = keyof PainterTasks;
export type InputOf<Name extends Task> = Parameters<PainterTasks[Name]>[0];
export type OutputOf<Name extends Task> = ReturnType<PainterTasks[Name]>;

export interface PainterRequest {
  task: Task;
  input: unknown;
}
