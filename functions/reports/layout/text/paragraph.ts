import LineBreaker from "linebreak";
import { fits, greatest, type Widths } from "../block.ts";
import { widthIn } from "./look.ts";
import type { Run } from "./runs.ts";

/** A word wider than this is broken rather than given a column of its width. */
export const MOST_WORD_WIDTH = 190;

/** A character with its accents, or an emoji with what modifies it. */
const CLUSTER = /[^](?:\p{M}|\p{Emoji_Modifier}|\u200d[^\n])*/uy;

/** Text between two places where a line may end. */
interface Word {
  start: number;
  /** Before its trailing spaces. */
  visibleEnd: number;
  end: number;
  width: number;
  spaceWidth: number;
  endsLine: boolean;
}

/** Where a line starts. */
export interface Cursor {
  word: number;
  offset: number;
}

export interface Line {
  start: number;
  end: number;
  width: number;
  /** It ended for want of room, and so may be justified. */
  wraps: boolean;
  next: Cursor | undefined;
}

export interface Slice {
  run: Run;
  text: string;
  startsRun: boolean;
}

export const beginning: Cursor = { word: 0, offset: 0 };

/** Breaks runs into lines of any width, from any place. */
export class Paragraph {
  readonly #text: string;
  readonly #starts: number[] = [];
  /** Infinite if there is a line break in it. */
  readonly #width: number;
  #words: Word[] | undefined;

  constructor(readonly runs: readonly Run[]) {
    let text = "";
    for (const run of runs) {
      this.#starts.push(text.length);
      text += run.text;
    }
    this.#text = text;
    this.#width = text.includes("\n") ? Infinity : this.#measure(0, text.length);
  }

  widths(): Widths {
    const words = this.#findWords();
    let most = 0;
    let line = 0;
    for (const word of words) {
      most = Math.max(most, line + word.width);
      line = word.endsLine ? 0 : line + word.width + word.spaceWidth;
    }
    return {
      least: Math.min(
        MOST_WORD_WIDTH,
        greatest(words, ({ width }) => width),
      ),
      most,
    };
  }

  /** Takes at least one character, however narrow the room. */
  lineAt(cursor: Cursor, room: number): Line {
    const start = cursor.offset;
    if (start === 0 && fits(this.#width, room)) {
      return { start, end: this.#text.length, width: this.#width, wraps: false, next: undefined };
    }
    const words = (this.#words ??= this.#findWords());
    let index = cursor.word;
    let word = words[index]!;
    let width = word.width;
    if (start > word.start || !fits(width, room)) {
      const part = this.#partOf(word, start, room);
      const next = { word: index, offset: part.end };
      if (part.end < word.visibleEnd) return { start, ...part, wraps: false, next };
      width = part.width;
    }

    for (let next = words[index + 1]; next && !word.endsLine; next = words[index + 1]) {
      if (!fits(width + word.spaceWidth + next.width, room)) break;
      width += word.spaceWidth + next.width;
      word = next;
      index++;
    }
    const next = words[index + 1] && { word: index + 1, offset: word.end };
    return { start, end: word.visibleEnd, width, wraps: !word.endsLine && !!next, next };
  }

  /** The parts of the runs that lie between two offsets. */
  slices(start: number, end: number): Slice[] {
    const slices: Slice[] = [];
    for (let at = this.#runAt(start); at < this.runs.length; at++) {
      const from = this.#starts[at]!;
      const run = this.runs[at]!;
      // An empty run, which may carry index terms, goes with the text before it.
      if (from >= end && slices.length > 0 && (from > end || run.text !== "")) break;
      const text = run.text.slice(Math.max(0, start - from), Math.max(0, end - from));
      slices.push({ run, text, startsRun: from >= start });
    }
    return slices;
  }

  #runAt(offset: number): number {
    let low = 0;
    let high = offset === 0 ? 0 : this.#starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  #measure(start: number, end: number): number {
    if (start === end) return 0;
    if (this.runs.length === 1) return widthIn(this.runs[0]!.look, this.#text.slice(start, end));
    return this.slices(start, end).reduce((sum, { run, text }) => sum + widthIn(run.look, text), 0);
  }

  #findWords(): Word[] {
    const text = this.#text;
    const breaker = new LineBreaker(text);
    const words: Word[] = [];
    for (let start = 0; start < text.length;) {
      const end = breaker.nextBreak()?.position ?? text.length;
      if (end <= start) continue;
      const endsLine = text[end - 1] === "\n";
      let visibleEnd = endsLine ? end - 1 : end;
      while (visibleEnd > start && text[visibleEnd - 1] === " ") visibleEnd--;
      const spaceWidth = endsLine ? 0 : this.#measure(visibleEnd, end);
      words.push({
        start,
        visibleEnd,
        end,
        width: this.#measure(start, visibleEnd),
        spaceWidth,
        endsLine,
      });
      start = end;
    }
    return words;
  }

  #partOf(word: Word, start: number, room: number): { end: number; width: number } {
    let end = start;
    let width = 0;
    while (end < word.visibleEnd) {
      CLUSTER.lastIndex = end;
      const next = Math.min(word.visibleEnd, end + CLUSTER.exec(this.#text)![0].length);
      const more = this.#measure(end, next);
      if (end > start && !fits(width + more, room)) break;
      end = next;
      width += more;
    }
    return { end, width };
  }
}
