import type { Column, ColumnFormat, ColumnPatch, ColumnSettings } from "#shared/api/sheets.ts";
import { retypeColumn } from "#shared/sheets/column-settings.ts";
import type { Cell, ColumnType } from "#shared/values/cell.ts";
import { isNumberType, isTimeType } from "#shared/values/scalars.ts";
import { FieldDraft } from "../editing/fields/field-draft.svelte.ts";
import { readCell, writeCell } from "../editing/typed/cells.ts";
import { FormulaDraft } from "../formulas/formula-draft.svelte.ts";

type Settled = ColumnSettings & Pick<Column, "name" | "type" | "formula">;

const SETTLED = [
  "name",
  "type",
  "formula",
  "format",
  "default",
  "required",
  "unique",
  "min",
  "max",
  "choices",
] as const;

/** Only what differs, so that another editor's change to another setting stands. */
export function patchBetween(former: Column, settled: Settled): ColumnPatch {
  const carried = retypeColumn(former, settled.type);
  const sorted = (value: unknown) =>
    JSON.stringify(value instanceof Object ? Object.entries(value).sort() : value);
  const changed = SETTLED.filter(
    (key) => sorted(settled[key]) !== sorted((key === "type" ? former : carried)[key]),
  );
  return Object.fromEntries(changed.map((key) => [key, settled[key] ?? null]));
}

/** A column's settings while they are being edited. */
export class ColumnDraft {
  name = $state("");
  type = $state<ColumnType>("text");
  isTypeChosen = $state(false);
  readonly formula: FormulaDraft;
  required = $state(false);
  unique = $state(false);
  format = $state<ColumnFormat>({});
  /** One to a line. */
  choices = $state("");
  choicesFault = $state<string>();
  values = $state.raw() as Record<"default" | "min" | "max", FieldDraft>;
  readonly #original: Column;
  #shown = { choices: undefined as Cell[] | undefined, text: "" };

  constructor(original: Column) {
    this.#original = original;
    this.name = original.name;
    this.formula = new FormulaDraft(original.formula);
    this.required = original.required ?? false;
    this.unique = original.unique ?? false;
    this.retype(original.type);
  }

  get hasRange(): boolean {
    return isNumberType(this.type) || isTimeType(this.type);
  }

  get hasChoices(): boolean {
    return this.type !== "geometry" && this.type !== "boolean";
  }

  /** Without a type, a new column takes the one that its formula gives. */
  choose(type: ColumnType | undefined): void {
    this.isTypeChosen = type !== undefined;
    this.retype(type ?? "text");
  }

  /** Starts from the saved settings that suit the type, so that changing back loses nothing. */
  retype(type: ColumnType): void {
    const column = retypeColumn(this.#original, type);
    this.type = type;
    this.format = { ...column.format };
    this.choicesFault = undefined;

    const bare = this.#bare;
    this.choices = (column.choices ?? []).map((choice) => writeCell(bare, choice)).join("\n");
    this.#shown = { choices: column.choices, text: this.choices };
    const field = (cell: Cell = null) => new FieldDraft(bare, cell);
    this.values = {
      default: field(column.default),
      min: field(column.min),
      max: field(column.max),
    };
  }

  /** Undefined where a field has a fault, which it then shows. */
  async settle(): Promise<Settled | undefined> {
    const { values, type, formula } = this;
    const format = Object.entries<unknown>(this.format).filter(
      ([, value]) => value !== undefined && value !== null && value !== "",
    );
    const common = {
      name: this.name.trim(),
      type,
      format: format.length > 0 ? Object.fromEntries(format) : undefined,
    };
    // A formula column has no default and no rules.
    if (formula.isFormula) {
      const isSound = formula.text === this.#original.formula || formula.check();
      return isSound ? { ...common, formula: formula.text } : undefined;
    }

    const cells = await Promise.all(
      [values.default, values.min, values.max].map((field) => field.check()),
    );
    const choices = this.#readChoices();
    if (cells.includes(undefined) || this.choicesFault) return undefined;

    const [fill, min, max] = cells.map((cell) => cell ?? undefined);
    return {
      ...common,
      default: fill,
      required: this.required || undefined,
      unique: (this.unique && type !== "geometry") || undefined,
      min: min as Column["min"],
      max: max as Column["max"],
      choices,
    };
  }

  /** The column without its rules. Its format is the live one, which says how typing is read. */
  get #bare(): Column {
    return { id: this.#original.id, name: this.name, type: this.type, format: this.format };
  }

  #readChoices(): Cell[] | undefined {
    this.choicesFault = undefined;
    if (this.choices === this.#shown.text) return this.#shown.choices;
    const lines = this.choices.split("\n").map((line) => line.trim());
    const readings = lines.filter(Boolean).map((line) => readCell(this.#bare, line));
    this.choicesFault = readings.find(({ fault }) => fault)?.fault;
    const cells = readings.map(({ cell = null }) => cell);
    return cells.length > 0
      ? cells.filter((cell, index) => cells.indexOf(cell) === index)
      : undefined;
  }
}
