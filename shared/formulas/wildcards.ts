import { folded } from "./compare.ts";
import type { Budget } from "./host.ts";

/** What stands between two stars. `null` is a `?`. */
type Piece = (string | null)[];

export const hasWildcards = (pattern: string): boolean => /[*?~]/.test(pattern);

function piecesOf(pattern: string): Piece[] {
  const pieces: Piece[] = [[]];
  for (const [token] of folded(pattern).matchAll(/~[*?~]|[^]/g)) {
    if (token === "*") pieces.push([]);
    else pieces.at(-1)!.push(token === "?" ? null : token.at(-1)!);
  }
  return pieces;
}

const standsAt = (piece: Piece, text: string, start: number) =>
  start + piece.length <= text.length &&
  piece.every((character, index) => character === null || character === text[start + index]);

/**
 * A pattern with `*`, `?` and `~`, which ignores case. Taking each piece at its first fit is
 * always right, so unlike a regular expression it never goes back.
 */
export class Pattern {
  private readonly pieces: Piece[];

  constructor(
    pattern: string,
    private readonly budget: Budget,
  ) {
    budget.spend(pattern.length * 20);
    this.pieces = piecesOf(pattern);
  }

  private find(piece: Piece, text: string, from: number): number {
    this.budget.spend(1 + (text.length - from) * piece.length);
    for (let start = from; start + piece.length <= text.length; start++) {
      if (standsAt(piece, text, start)) return start;
    }
    return -1;
  }

  /** Where the pieces end when found one after another, or -1. */
  private follow(pieces: Piece[], text: string, from: number): number {
    let end = from;
    for (const piece of pieces) {
      const start = this.find(piece, text, end);
      if (start < 0) return -1;
      end = start + piece.length;
    }
    return end;
  }

  matches(written: string): boolean {
    this.budget.spend(written.length + this.pieces.length);
    const text = folded(written);
    const [first, last] = [this.pieces[0]!, this.pieces.at(-1)!];
    if (!standsAt(first, text, 0)) return false;
    if (this.pieces.length === 1) return first.length === text.length;
    const end = this.follow(this.pieces.slice(1, -1), text, first.length);
    const lastStart = text.length - last.length;
    return end >= 0 && lastStart >= end && standsAt(last, text, lastStart);
  }

  /** Where the first match at or after `from` starts, or -1. */
  search(written: string, from: number): number {
    // İ is the one letter whose small form is longer, which would shift the positions.
    const text = folded(written.replaceAll("İ", "i"));
    const [first, ...rest] = this.pieces as [Piece, ...Piece[]];
    const start = this.find(first, text, from);
    return start >= 0 && this.follow(rest, text, start + first.length) >= 0 ? start : -1;
  }
}
