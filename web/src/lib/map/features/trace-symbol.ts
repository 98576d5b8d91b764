import type { SymbolName } from "#shared/maps/choices.ts";
import { symbolVertices } from "#shared/maps/features/symbols.ts";

export function traceSymbol(
  path: CanvasPath,
  symbol: SymbolName,
  x: number,
  y: number,
  radius: number,
): void {
  if (symbol === "circle") {
    path.arc(x, y, radius, 0, 2 * Math.PI);
    return;
  }
  for (const [right, down] of symbolVertices[symbol]) {
    path.lineTo(x + right * radius, y + down * radius);
  }
  path.closePath();
}
