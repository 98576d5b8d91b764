import type { ParameterValue, ReportParameter } from "../api/reports/data.ts";
import { Problem } from "../problem.ts";
import { quote } from "../wording.ts";
import { parseDay, parsePeriod, type Period } from "./periods.ts";

type ParameterType = ReportParameter["type"];

export type ResolvedParameter =
  | { type: Exclude<ParameterType, "period">; value: ParameterValue }
  | { type: "period"; value: Period };

interface Reader {
  expected: string;
  read(text: string, today: string): ResolvedParameter["value"] | undefined;
}

const NUMBER = /^[+-]?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i;

const numberThat = (fits: (value: number) => boolean) => (text: string) =>
  NUMBER.test(text.trim()) && fits(Number(text)) ? Number(text) : undefined;

const readers: Record<ParameterType, Reader> = {
  text: { expected: "text", read: (text) => text },
  integer: { expected: "a whole number", read: numberThat(Number.isSafeInteger) },
  number: { expected: "a number, such as 12.5", read: numberThat(Number.isFinite) },
  boolean: {
    expected: "true or false",
    read: (text) => (["true", "false"].includes(text) ? text === "true" : undefined),
  },
  date: { expected: "a date, such as 2024-03-01, today or start of last month", read: parseDay },
  period: {
    expected: "a period, such as 2024-03, 2024-Q1, last month or 2024-03-01..2024-03-15",
    read: parsePeriod,
  },
};

/** @param refuse Makes the error, since who gave the value decides its status and its place. */
function resolve(
  { type, choices }: ReportParameter,
  given: ParameterValue,
  today: string,
  refuse: (fault: string) => Problem,
): ResolvedParameter {
  const reader = readers[type];
  const value = reader.read(String(given), today);
  if (value === undefined) throw refuse(`${quote(given)} is not ${reader.expected}.`);

  const spelling = (choice: ParameterValue) => JSON.stringify(reader.read(String(choice), today));
  if (choices && !choices.map(spelling).includes(JSON.stringify(value))) {
    throw refuse(`${quote(given)} is not one of ${choices.slice(0, 20).map(quote).join(", ")}.`);
  }
  return { type, value } as ResolvedParameter;
}

const badValue = (name: string, fault: string) =>
  new Problem(400, "invalid-parameter", `param.${name}: ${fault}`, { path: `param.${name}` });

/** The value of each parameter, from what was given or else from its default. */
export function resolveParameters(
  declared: readonly ReportParameter[],
  given: Readonly<Record<string, string>>,
  today: string,
): Map<string, ResolvedParameter> {
  const names = declared.map(({ name }) => name);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const known = names.length > 0 ? `It has: ${names.join(", ")}.` : "It has none.";
    throw badValue(unknown, `The report has no such parameter. ${known}`);
  }

  const resolved = new Map<string, ResolvedParameter>();
  for (const [index, parameter] of declared.entries()) {
    const { name } = parameter;
    const badMember = (member: string) => (fault: string) => {
      const path = `parameters.${index}.${member}`;
      return new Problem(422, "invalid-body", `${path}: ${fault}`, { path });
    };
    if (resolved.has(name)) throw badMember("name")("Another parameter has this name.");

    const byDefault =
      parameter.default === undefined
        ? undefined
        : resolve(parameter, parameter.default, today, badMember("default"));
    const value = Object.hasOwn(given, name)
      ? resolve(parameter, given[name]!, today, (fault) => badValue(name, fault))
      : byDefault;
    if (!value)
      throw badValue(name, `It has no default. Give ${readers[parameter.type].expected}.`);
    resolved.set(name, value);
  }
  return resolved;
}
