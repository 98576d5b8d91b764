import { createContext } from "svelte";
import type { GridModel } from "./grid-model.svelte.ts";

/** The nearest grid around a component. */
export const [useGrid, provideGrid] = createContext<GridModel>();
