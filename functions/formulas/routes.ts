import { cellRoutes } from "./cell-routes.ts";
import { evaluateRoutes } from "./evaluate-routes.ts";
import { nameRoutes } from "./name-routes.ts";

export const formulaRoutes = [...nameRoutes, ...cellRoutes, ...evaluateRoutes];
