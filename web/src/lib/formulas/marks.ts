import type { Reference } from "#shared/formulas/tree.ts";
import type { FormulaDraft } from "./formula-draft.svelte.ts";
import { tokensOf } from "./spelling.ts";

const COLORS = [
  "light-dark(#1f63d6, #7fb0ff)",
  "light-dark(#b4470a, #ffab70)",
  "light-dark(#7d3cc4, #c9a0ff)",
  "light-dark(#1c7a34, #74d48c)",
  "light-dark(#b72478, #ff94cd)",
];

export interface MarkedReference {
  to: Reference;
  start: number;
  end: number;
  color: string;
}

/** The references in a draft. Those that are written alike share a colour. */
export function referencesIn({ text, notation, isFormula }: FormulaDraft): MarkedReference[] {
  const seen: string[] = [];
  return (isFormula ? tokensOf(text, notation) : []).flatMap((token) => {
    if (token.kind !== "reference") return [];
    const { to, start, end } = token;
    const key = text.slice(start, end).replaceAll("$", "").toLowerCase();
    if (!seen.includes(key)) seen.push(key);
    return { to, start, end, color: COLORS[seen.indexOf(key) % COLORS.length]! };
  });
}

export interface Piece {
  text: string;
  color?: string;
  isAtFault: boolean;
}

/** The text, cut where its marks change. A space at the end takes the mark of what is missing. */
export function piecesOf(draft: FormulaDraft): Piece[] {
  const text = `${draft.text} `;
  const references = referencesIn(draft);
  const at = draft.fault?.position ? Math.min(draft.fault.position, text.length) - 1 : -1;
  const token = tokensOf(at < 0 ? "" : draft.text, draft.notation).find(
    ({ start }) => start === at,
  );
  const fault = { start: at, end: Math.max(token?.end ?? 0, at + 1) };

  const edges = [...references, fault].flatMap(({ start, end }) => [start, end]);
  const cuts = [...new Set([0, text.length, ...edges])].filter((cut) => cut >= 0);
  cuts.sort((a, b) => a - b);
  return cuts.slice(0, -1).map((cut, index) => {
    const covers = ({ start, end }: typeof fault) => start <= cut && cut < end;
    const { color } = references.find(covers) ?? {};
    return { text: text.slice(cut, cuts[index + 1]), color, isAtFault: covers(fault) };
  });
}
