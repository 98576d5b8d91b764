import { parseArgs } from "node:util";
import { errorMessage } from "../local/errors.ts";
import { UsageError } from "./failures.ts";
import { printLines } from "./output.ts";

interface Flag {
  help: string;
  /** What the help calls its value. Without one, the flag is a switch. */
  value?: string;
  choices?: readonly string[];
  short?: string;
  repeats?: true;
}

type ValueOf<Given> = Given extends { choices: readonly (infer Choice)[] }
  ? Choice
  : Given extends { repeats: true }
    ? string[]
    : Given extends { value: string }
      ? string
      : boolean;

export type FlagValues<Flags> = { [Name in keyof Flags]?: ValueOf<Flags[Name]> } & {
  json: boolean;
};

type Operands<Names> = {
  [At in keyof Names]: Names[At] extends `[${string}` ? string | undefined : string;
};

interface Description<Names extends readonly string[], Flags extends Record<string, Flag>> {
  name: string;
  summary: string;
  /** One in brackets may be left out. */
  operands: Names;
  details: readonly string[];
  flags: Flags;
  examples: readonly string[];
}

export interface Command {
  name: string;
  summary: string;
  run(args: readonly string[]): Promise<void>;
}

type AnyDescription = Description<readonly string[], Record<string, Flag>>;

const commonFlags: Record<string, Flag> = {
  json: { help: "Print the result, or the error, as JSON" },
  help: { short: "h", help: "Print this" },
};

const usageOf = ({ name, operands }: AnyDescription): string =>
  ["Usage: cartable", name, ...operands, "[options]"].join(" ");

function helpOf(command: AnyDescription): string[] {
  const flags = Object.entries({ ...command.flags, ...commonFlags }).map(
    ([name, { short, value, choices, help }]) => ({
      written: `${short ? `-${short}, ` : ""}--${name} ${value ?? ""}`,
      help: choices ? `One of ${choices.join(", ")}. ${help}` : help,
    }),
  );
  const width = Math.max(...flags.map(({ written }) => written.length));
  return [
    ...[usageOf(command), "", `${command.summary}.`, ...command.details, "", "Options:"],
    ...flags.map(({ written, help }) => `  ${written.padEnd(width)}  ${help}`),
    ...["", "Examples:", ...command.examples.map((args) => `  cartable ${command.name} ${args}`)],
  ];
}

/** Node's parser refuses a value that starts with a dash, as in `--sort -price`. */
function attachValues(args: readonly string[], flags: Record<string, Flag>): string[] {
  const attached: string[] = [];
  for (const arg of args) {
    const previous = attached.at(-1) ?? "";
    const wantsValue = previous.startsWith("--") && flags[previous.slice(2)]?.value !== undefined;
    attached.push(wantsValue && /^-[^-]/.test(arg) ? `${attached.pop()!}=${arg}` : arg);
  }
  return attached;
}

function parse(command: AnyDescription, args: readonly string[]) {
  const { operands } = command;
  const flags = { ...command.flags, ...commonFlags };
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, { value, short, repeats = false }]) => {
      const type = value === undefined ? ("boolean" as const) : ("string" as const);
      return [name, { type, multiple: repeats, ...(short && { short }) }];
    }),
  );
  const parsed = parseArgs({ args: attachValues(args, flags), options, allowPositionals: true });
  const { values, positionals } = parsed;
  if (values.help) return parsed;

  const missing = operands[positionals.length];
  if (missing && !missing.startsWith("[")) throw new Error(`${missing} is missing.`);
  const extra = positionals[operands.length];
  if (extra !== undefined) throw new Error(`"${extra}" is one argument too many.`);
  // An unset shell variable must not quietly mean "every row" or "a new workbook".
  if (positionals.includes("")) throw new Error("An argument is empty.");
  for (const [name, value] of Object.entries(values)) {
    if (value === "") throw new Error(`--${name} is empty.`);
    const { choices } = flags[name]!;
    if (!choices || choices.includes(String(value))) continue;
    throw new Error(`--${name} takes one of ${choices.join(", ")}, not "${String(value)}".`);
  }
  return parsed;
}

export function readArguments<Names extends readonly string[], Flags extends Record<string, Flag>>(
  command: Description<Names, Flags>,
  args: readonly string[],
) {
  try {
    const { values, positionals } = parse(command, args);
    const flags = { json: false, ...values } as FlagValues<Flags> & { help?: boolean };
    return { operands: positionals as Operands<Names>, flags };
  } catch (error) {
    const fault = errorMessage(error).replace(/ To specify a positional.*/s, "");
    throw new UsageError(`${fault}\n${usageOf(command)}\nSee cartable ${command.name} --help.`);
  }
}

/** One description gives a command's parsing, its types and its help. */
export function defineCommand<
  const Names extends readonly string[],
  const Flags extends Record<string, Flag>,
>(
  command: Description<Names, Flags>,
  run: (operands: Operands<Names>, flags: FlagValues<Flags>) => Promise<void>,
): Command {
  return {
    name: command.name,
    summary: command.summary,
    async run(args) {
      const { operands, flags } = readArguments(command, args);
      await (flags.help ? printLines(helpOf(command)) : run(operands, flags));
    },
  };
}

export function wholeNumber(flag: string, text: string | undefined, min: number, max: number) {
  if (text === undefined) return undefined;
  const value = Number(text);
  if (/^\d+$/.test(text) && value >= min && value <= max) return value;
  throw new UsageError(`${flag} takes a whole number from ${min} to ${max}, not "${text}".`);
}

/** Reads repeated `NAME=VALUE` flags. */
export function pairs(flag: string, given: readonly string[] = []): Record<string, string> {
  return Object.fromEntries(
    given.map((pair) => {
      const at = pair.indexOf("=");
      if (at < 1) throw new UsageError(`${flag} takes NAME=VALUE, not "${pair}".`);
      return [pair.slice(0, at), pair.slice(at + 1)];
    }),
  );
}

export function parseJson(text: string, source: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new UsageError(`${source} is not JSON: ${errorMessage(error)}`);
  }
}
