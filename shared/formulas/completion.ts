// For a formula bar. It works on tokens, because a formula that is being typed seldom parses.
import { catalogue, signatureOf, type FunctionInfo } from "./catalogue.ts";
import { cultureOf } from "./cultures.ts";
import { nameKey } from "./names.ts";
import { printReference, quoteSheet } from "./print.ts";
import { tokenize, type Token } from "./tokens.ts";

/** What the workbook offers besides functions. */
export interface Vocabulary {
  names?: readonly string[];
  sheets?: readonly string[];
  /** The columns of a table, or without a name of the table that the formula is in. */
  columnsOf?: (table: string | undefined) => readonly string[];
}

export interface Suggestion {
  kind: "function" | "name" | "sheet" | "column";
  label: string;
  /** What replaces the text from `start` to `end`. */
  text: string;
  detail?: string;
}

export interface Completion {
  start: number;
  end: number;
  suggestions: Suggestion[];
  /** The innermost supported function around the caret, and which of its `args` the caret is in. */
  call: { info: FunctionInfo; argument: number } | undefined;
}

function callAround(tokens: Token[]): Completion["call"] {
  const open: { name?: string; commas: number }[] = [];
  for (const token of tokens) {
    if (token.kind === "function") open.push({ name: token.name.toUpperCase(), commas: 0 });
    if (token.kind !== "sign") continue;
    if ("({".includes(token.sign)) open.push({ commas: 0 });
    else if (")}".includes(token.sign)) open.pop();
    else if (token.sign === "," && open.length > 0) open.at(-1)!.commas++;
  }
  const { name = "", commas = 0 } = open.findLast((call) => call.name !== undefined) ?? {};
  const info = catalogue.get(name);
  if (!info) return undefined;
  const repeated = info.args.length - info.repeats;
  const isRepeat = info.repeats > 0 && commas >= repeated;
  return { info, argument: isRepeat ? repeated + ((commas - repeated) % info.repeats) : commas };
}

/** Those that start with what was typed, and then those that only hold it. */
function matching(suggestions: Suggestion[], typed: string): Suggestion[] {
  const placeOf = ({ label }: Suggestion) => nameKey(label).indexOf(nameKey(typed));
  const holding = typed.length > 1 ? suggestions.filter((one) => placeOf(one) > 0) : [];
  return [...suggestions.filter((one) => placeOf(one) === 0), ...holding];
}

function words({ names = [], sheets = [] }: Vocabulary): Suggestion[] {
  return [
    ...names.map((name): Suggestion => ({ kind: "name", label: name, text: name })),
    ...[...catalogue.values()]
      .sort((a, b) => a.name.length - b.name.length || a.name.localeCompare(b.name))
      .map((info): Suggestion => {
        const detail = `${signatureOf(info)}: ${info.summary}`;
        return { kind: "function", label: info.name, text: `${info.name}(`, detail };
      }),
    ...sheets.map((name): Suggestion => ({
      kind: "sheet",
      label: name,
      text: `${quoteSheet(name)}!`,
    })),
  ];
}

const OPEN_COLUMN = /^([\p{L}\p{N}_.\\]*)\[(@?)\[?([^[\]]*)$/u;
const OPEN_WORD = /^'?([\p{L}_\\][\p{L}\p{N}_.\\ ]*)$/u;

/** What could be typed at `caret`, which is an offset into `text`. */
export function complete(
  text: string,
  caret: number,
  vocabulary: Vocabulary = {},
  culture?: string,
): Completion {
  const tokens = tokenize(text.slice(0, caret), { culture: cultureOf(culture) }).slice(0, -1);
  const call = callAround(tokens);
  const none = { start: caret, end: caret, suggestions: [], call };
  // An open bracket or quote is a fault, and what is being typed starts there.
  const opening = tokens.findLast(
    ({ kind, start, end }) => kind === "fault" && /\[$|^'$/.test(text.slice(start, end)),
  );
  const last = tokens.at(-1);
  const isInText = last?.kind === "fault" && text[last.start] === '"';
  if (!last || isInText) return none;

  const [, table, at, column] = OPEN_COLUMN.exec(text.slice(opening?.start ?? caret, caret)) ?? [];
  if (opening && column !== undefined) {
    const columns = (vocabulary.columnsOf?.(table || undefined) ?? []).map((name): Suggestion => {
      const sections = at ? (["this row"] as const) : [];
      const written = printReference({
        kind: "table",
        table,
        sections: [...sections],
        columns: [name],
      });
      return { kind: "column", label: name, text: written };
    });
    const end = caret + (/^[^[\]()"]*\]+/.exec(text.slice(caret))?.[0].length ?? 0);
    return { start: opening.start, end, suggestions: matching(columns, column), call };
  }

  const isInQuotes = opening !== undefined && OPEN_WORD.test(text.slice(opening.start, caret));
  const { start } = isInQuotes ? opening : last;
  const typed = OPEN_WORD.exec(text.slice(start, caret))?.[1];
  if (typed === undefined || (!isInQuotes && last.end < caret)) return none;
  const offered = words(vocabulary).filter(({ kind }) => !isInQuotes || kind === "sheet");
  const end = caret + /^[\p{L}\p{N}_.]*/u.exec(text.slice(caret))![0].length;
  return { start, end, suggestions: matching(offered, typed), call };
}
