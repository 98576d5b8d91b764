import { parseFields, type Field } from "#shared/reports/fields.ts";
import { describePeriod } from "#shared/reports/periods.ts";
import { TemplateError } from "#shared/templates/parse.ts";
import { placed, refusal, type Context } from "./context.ts";
import { formatterOf } from "./formats.ts";
import { formulaValue } from "./formulas.ts";
import { fieldVariable, resultColumn, type Variable } from "./variables.ts";

function checkedFields(text: string, context: Context): (string | Field)[] {
  try {
    return parseFields(text);
  } catch (error) {
    throw error instanceof TemplateError
      ? refusal(context, "malformed-field", error.message)
      : error;
  }
}

async function variableOf(field: Field, context: Context): Promise<Variable> {
  if ("names" in field) return fieldVariable(context, field.names);
  const cell = await formulaValue(field.formula, context);
  return { cell, column: resultColumn(cell) };
}

async function fieldText(field: Field, context: Context): Promise<string> {
  const variable = await variableOf(field, context);
  if ("cell" in variable) return formatterOf(variable.column, field.format, context)(variable.cell);
  if (field.format === undefined) return describePeriod(variable.period, context.region.locale);
  return formatterOf(
    { id: "", name: "", type: "date" },
    field.format,
    context,
  )(variable.period.start);
}

/**
 * Text with its fields filled in. What a field gives is not read for `${…}` again.
 * @param escape Keeps a value from being read as syntax by whatever takes the text next.
 */
export async function boundText(
  text: string,
  context: Context,
  escape = (value: string) => value,
): Promise<string> {
  let bound = text;
  if (text.includes("${")) {
    bound = "";
    for (const part of checkedFields(text, context)) {
      bound +=
        typeof part === "string"
          ? part
          : escape(await placed(context, () => fieldText(part, context)));
    }
  }
  context.work.spend("characters", bound.length);
  return bound;
}
