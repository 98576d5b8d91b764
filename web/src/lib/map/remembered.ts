import type { SheetRows } from "./layer.ts";

const MOST_ANSWERS = 160;
const answers = new WeakMap<SheetRows["api"], Map<string, unknown>>();

/**
 * Keeps the latest answers about a version of a sheet, so that restyling a layer or panning back
 * asks for nothing twice. A signed-in reader's browser may not cache them by itself.
 */
export async function remembered<Answer>(
  { api, address, sheet }: Pick<SheetRows, "api" | "address" | "sheet">,
  question: unknown[],
  ask: () => Promise<Answer>,
): Promise<Answer> {
  const known = answers.get(api) ?? new Map<string, unknown>();
  answers.set(api, known);
  const key = JSON.stringify([api.authorization, address, sheet.version, question]);
  const answer = known.has(key) ? (known.get(key) as Answer) : await ask();

  // A map keeps the order of insertion, so its first key is the one used longest ago.
  known.delete(key);
  known.set(key, answer);
  if (known.size > MOST_ANSWERS) known.delete(known.keys().next().value!);
  return answer;
}
