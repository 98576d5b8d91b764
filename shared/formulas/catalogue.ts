import { plural } from "../wording.ts";
import { families } from "./families.ts";

const MOST_ARGUMENTS = 255;

export interface FunctionInfo {
  name: string;
  family: string;
  summary: string;
  /** Optional ones are in square brackets. */
  args: string[];
  /** How many of the last arguments may be given again and again. */
  repeats: number;
}

export const catalogue: ReadonlyMap<string, FunctionInfo> = new Map(
  Object.entries(families).flatMap(([family, entries]) =>
    entries.map(([name, written, summary]) => {
      const args = written.split(", ").filter((arg) => /\w/.test(arg));
      const repeats = /…*$/.exec(written)![0].length;
      return [name, { name, family, summary, args, repeats }] as const;
    }),
  ),
);

export const isSupported = (name: string): boolean => catalogue.has(name);

/** `SUMIF(range, criterion, [numbers])`. */
export const signatureOf = ({ name, args, repeats }: FunctionInfo): string =>
  `${name}(${[...args, ...(repeats > 0 ? ["…"] : [])].join(", ")})`;

/** Why a supported function cannot take `count` arguments, or `undefined` if it can. */
export function argumentFault(name: string, count: number): string | undefined {
  const info = catalogue.get(name)!;
  const { args, repeats } = info;
  const least = args.filter((arg) => !arg.startsWith("[")).length;
  const most = repeats > 0 ? MOST_ARGUMENTS : args.length;
  const fault = (rule: string) => `${signatureOf(info)} takes ${rule}, but has ${count}`;
  if (count < least) return fault(`at least ${plural(least, "argument")}`);
  if (count > most) return fault(`at most ${plural(most, "argument")}`);
  if (repeats === 2 && (count - least) % 2 !== 0) {
    return fault(`an ${least % 2 === 0 ? "even" : "odd"} number of arguments`);
  }
  return undefined;
}

/** Functions newer than Excel 2007, beside those with a dot in their name. */
const NEWER = new Set(
  `CONCAT DAYS IFNA IFS ISOWEEKNUM LET MAXIFS MINIFS NUMBERVALUE SWITCH TEXTAFTER TEXTBEFORE
   TEXTJOIN UNICHAR UNICODE UNIQUE XLOOKUP XMATCH XOR`.split(/\s+/),
);

/** What a file puts before the function's name. Excel shows #NAME? without it. */
export function filePrefixOf(name: string): string {
  if (name === "FILTER" || name === "SORT") return "_xlfn._xlws.";
  const isDotted = isSupported(name) && name.includes(".") && name !== "ERROR.TYPE";
  return isDotted || NEWER.has(name) ? "_xlfn." : "";
}
