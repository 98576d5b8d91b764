import { z } from "zod";
import { limits } from "../../limits.ts";

export const referenceRoles = ["sheet", "column", "filter", "sort"] as const;
export type ReferenceRole = (typeof referenceRoles)[number];

/** The members of a definition that name parts of the workbook. */
const roles = z.registry<{ role: ReferenceRole }>();

const marked = (role: ReferenceRole, length: number) =>
  z.string().max(length).register(roles, { role });

const ID_LENGTH = 1_024;

/** As an object's `sheet`, it is the sheet of the columns in that object and below it. */
export const sheetId = marked("sheet", ID_LENGTH);
export const columnId = marked("column", ID_LENGTH);
export const filterText = marked("filter", limits.filterLength);
export const sortText = marked("sort", limits.filterLength);

/** Another saved view. It is looked up when a report is rendered. */
export const viewId = z.string().min(1).max(ID_LENGTH);

/** A column that the view can do without, such as one that it only gives a width. */
export const dispensableColumnId = z.string().max(ID_LENGTH);

export type Path = (string | number)[];

export interface Reference {
  path: Path;
  role: ReferenceRole;
  text: string;
  /** The nearest `sheet` around it. */
  sheet?: string;
}

type Members = Record<string, unknown>;

/** The schemas that describe a value's parts, each with its key. */
function partsOf(schema: z.core.$ZodType, value: unknown): [string | number, z.core.$ZodType][] {
  if (schema instanceof z.ZodObject) return Object.entries<z.core.$ZodType>(schema.shape);
  if (schema instanceof z.ZodTuple) return [...schema.def.items.entries()];
  if (schema instanceof z.ZodArray)
    return (value as unknown[]).map((_, index) => [index, schema.element]);
  if (schema instanceof z.ZodRecord)
    return Object.keys(value as Members).map((key) => [key, schema.valueType]);
  return [];
}

function innerSchema(schema: z.core.$ZodType, value: unknown): z.core.$ZodType | undefined {
  if (schema instanceof z.ZodPipe) return schema.out;
  // Trying whole options would check a nested definition again at each of its levels.
  if (schema instanceof z.ZodDiscriminatedUnion) {
    const key = schema.def.discriminator;
    return schema.options.find((option) => {
      const tag = partsOf(option, value).find(([name]) => name === key)?.[1];
      return z.safeParse(tag ?? option, tag ? (value as Members)[key] : value).success;
    });
  }
  if (schema instanceof z.ZodUnion)
    return schema.options.find((option) => z.safeParse(option, value).success);
  const wraps =
    schema instanceof z.ZodOptional ||
    schema instanceof z.ZodNullable ||
    schema instanceof z.ZodLazy;
  return wraps ? schema.unwrap() : undefined;
}

/** Every place where a valid definition names a sheet or a column. */
export function* referencesIn(
  schema: z.core.$ZodType,
  value: unknown,
  path: Path = [],
  sheet?: string,
): Generator<Reference> {
  if (value === undefined || value === null) return;
  const role = roles.get(schema)?.role;
  if (role) yield { path, role, text: value as string, sheet };

  const inner = innerSchema(schema, value);
  if (inner) yield* referencesIn(inner, value, path, sheet);

  const members = value as Members;
  const nearest = typeof members.sheet === "string" ? members.sheet : sheet;
  for (const [key, part] of partsOf(schema, value)) {
    yield* referencesIn(part, members[key], [...path, key], nearest);
  }
}
