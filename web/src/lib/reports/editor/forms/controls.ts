// The forms are lists of controls, each of which edits one member and leaves the others alone.

interface Member {
  /** Its path below the thing that the form edits, such as `style.size`. */
  at: string;
  label: string;
  /** What holds while it is blank. */
  placeholder?: string;
}

export type Option = readonly [value: string | number, name: string];

export type Control = Member &
  (
    | { type: "text" | "password" | "length" | "color" | "words" | "numbers" }
    /** `required` keeps an empty text, where others remove the member. */
    | { type: "line" | "paragraph"; required?: boolean }
    | { type: "number"; min?: number; max?: number; whole?: boolean }
    | { type: "select"; options: readonly Option[] }
    | { type: "check"; byDefault?: boolean }
    | { type: "file"; of: "picture" | "font" }
  );

/** Controls in a list of their own stand side by side. */
export type Form = readonly (Control | readonly Control[])[];

/** For a form whose thing is not stored as the form shows it. */
export interface Source {
  at: (member: string) => unknown;
  set: (member: string, value: unknown) => void;
}

const plain =
  (type: "text" | "password" | "length" | "color" | "words" | "numbers") =>
  (at: string, label: string, placeholder?: string): Control => ({ type, at, label, placeholder });

export const text = plain("text");
export const password = plain("password");
export const length = plain("length");
export const color = plain("color");
/** A list of texts, written with commas. */
export const words = plain("words");
export const numbers = plain("numbers");

export const number = (
  at: string,
  label: string,
  [min, max]: [number, number?],
  placeholder = "",
): Control => ({ type: "number", at, label, min, max, placeholder });

export const count = (...given: Parameters<typeof number>): Control =>
  ({ ...number(...given), whole: true }) as Control;

/** Without a placeholder, one of the options must be chosen. */
export const select = (
  at: string,
  label: string,
  options: Record<string, string> | readonly Option[],
  placeholder?: string,
): Control => ({
  type: "select",
  at,
  label,
  options: Array.isArray(options) ? options : Object.entries(options as Record<string, string>),
  placeholder,
});

export const check = (at: string, label: string, byDefault = false): Control => ({
  type: "check",
  at,
  label,
  byDefault,
});

const isListOf = (type: string, value: unknown): value is unknown[] =>
  Array.isArray(value) && value.every((item) => typeof item === type);

/** Whether the control can show this value. One that cannot leaves it to the JSON. */
export function fits(control: Control, value: unknown): boolean {
  if (value === undefined) return true;
  switch (control.type) {
    case "words":
      return isListOf("string", value) && !value.join("").includes(",");
    case "numbers":
      return isListOf("number", value);
    case "check":
      return typeof value === "boolean";
    case "select":
      return control.options.some(([option]) => option === value);
    default:
      return typeof value !== "object";
  }
}

/** What was typed, as the member's value. */
export function valueOf({ type }: Control, typed: string): unknown {
  const trimmed = typed.trim();
  if (type === "password") return typed || undefined;
  if (!trimmed) return undefined;
  const items = trimmed.split(",").flatMap((item) => item.trim() || []);
  if (type === "words") return items;
  // What is no number stays text, for the server to name as the fault.
  const asNumber = (item: string) => (Number.isFinite(Number(item)) ? Number(item) : item);
  if (type === "numbers")
    return items.every((item) => asNumber(item) !== item) ? items.map(Number) : trimmed;
  return type === "length" ? asNumber(trimmed.replaceAll(" ", "")) : trimmed;
}
