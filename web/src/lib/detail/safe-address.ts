const SAFE_SCHEME = /^(https?:\/\/|mailto:|tel:)/i;
const EMAIL = /^[^\s@:/?]+@[^\s@:/?]+\.\p{L}{2,}$/u;

/** Where a cell leads as a link. Only schemes that can run no script are followed. */
export function safeAddress(cell: unknown): string | undefined {
  const text = typeof cell === "string" ? cell.trim() : "";
  if (EMAIL.test(text)) return `mailto:${text}`;
  const address = /^www\./i.test(text) ? `https://${text}` : text;
  const isSafe = SAFE_SCHEME.test(address) && !/\s/.test(address) && URL.canParse(address);
  return isSafe ? address : undefined;
}

export const isWebPicture = (cell: unknown): boolean => /^https:/i.test(safeAddress(cell) ?? "");
