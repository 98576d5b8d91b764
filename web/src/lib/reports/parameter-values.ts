import type { ReportParameter } from "#shared/api/reports/data.ts";
import { writePairs, type Pair } from "../views/address-pairs.ts";

/** By the parameter's name, as a query gives them. One that is absent has its default. */
export type ParameterValues = Readonly<Record<string, string>>;

export const labelOf = ({ label, name }: ReportParameter): string => label ?? name;

/** Without the values of parameters that the report no longer has. */
export const declaredValues = (parameters: readonly ReportParameter[], values: ParameterValues) =>
  Object.fromEntries(
    Object.entries(values).filter(([given]) => parameters.some(({ name }) => name === given)),
  );

export const unanswered = (parameters: readonly ReportParameter[], values: ParameterValues) =>
  parameters.filter((one) => one.default === undefined && !Object.hasOwn(values, one.name));

/** An address names a parameter as the API's query does. */
const PREFIX = "param.";

export const valuesIn = (query: URLSearchParams): ParameterValues =>
  Object.fromEntries(
    [...query].flatMap(([name, value]) =>
      name.startsWith(PREFIX) ? [[name.slice(PREFIX.length), value]] : [],
    ),
  );

/** The address's `?` part, with these values in the place of those that it had. */
export function searchWith(query: URLSearchParams, values: ParameterValues): string {
  const others = [...query].filter(([name]) => !name.startsWith(PREFIX));
  return writePairs(
    [...others, ...Object.entries(values).map(([name, value]): Pair => [PREFIX + name, value])],
    [],
  );
}
