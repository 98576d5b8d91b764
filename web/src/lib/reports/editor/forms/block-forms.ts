// The plain settings of each kind of block. Those that need the workbook have components.
import type { ReportDefinition } from "#shared/api/reports/definition.ts";
import type { BlockKind } from "../block-kinds.ts";
import { check, color, count, length, number, numbers, select, text, words } from "./controls.ts";
import type { Control, Form } from "./controls.ts";

export const alignments = { left: "Left", center: "Centre", right: "Right" };
export const numberings = { a: "a, b, c", A: "A, B, C", i: "i, ii, iii", I: "I, II, III" };

export const onPages = (at: string, label: string): Control =>
  select(
    at,
    label,
    { first: "The first", last: "The last", exceptFirst: "All but the first" },
    "Every page",
  );

const pen = (at: string, label: string): Form => [
  [length(`${at}.width`, `${label} width`), color(`${at}.color`, `${label} colour`)],
  select(
    `${at}.dash`,
    `${label} style`,
    { dashed: "Dashed", dotted: "Dotted", dashDot: "Dash and dot" },
    "Solid",
  ),
];

const tableLook: Form = [
  [
    select("lines", "Lines", { grid: "Grid", none: "None" }, "Between rows"),
    color("stripe", "Stripes", "None"),
  ],
  [color("headerBackground", "Header background"), color("headerStyle.color", "Header text")],
  count("keyColumns", "Columns that repeat on further pages", [0, 20], "1"),
];

const treeLook: Form = [
  select("layout", "Layout", { chart: "Organisation chart" }, "Outline"),
  [
    length("pictureSize", "Picture size", "Automatic"),
    select("pictureShape", "Picture shape", { circle: "Circle", square: "Square" }, "Automatic"),
  ],
  check("indexLabels", "Put every label into the index"),
];

const sideBySide: Form = [
  [numbers("widths", "Relative widths", "Such as 2, 1"), length("gap", "Gap", "Automatic")],
];
const link = text("link", "Link", "https://… or #id");
const roles = { title: "Title", subtitle: "Subtitle", caption: "Caption", figure: "Key figure" };
const markers = { dash: "Dashes", none: "None", 1: "1, 2, 3", ...numberings };
const turns = [
  [1, "A quarter right"],
  [-1, "A quarter left"],
  [2, "Upside down"],
] as const;

export const blockForms: Partial<Record<BlockKind, Form>> = {
  heading: [
    { type: "line", at: "text", label: "Text", required: true },
    count("level", "Level", [1, 6], "1"),
    check("listed", "List it in the contents and the bookmarks", true),
  ],
  text: [
    { type: "paragraph", at: "text", label: "Text", required: true },
    select("role", "Role", roles, "Body"),
    link,
  ],
  list: [
    [select("marker", "Markers", markers, "Bullets"), count("start", "First number", [1], "1")],
  ],
  picture: [
    { type: "file", at: "source", label: "Picture", of: "picture" },
    [
      length("width", "Width", "Automatic"),
      select("fit", "Fit", { cover: "Fill and crop", stretch: "Stretch" }, "Whole picture"),
    ],
    link,
  ],
  contents: [count("levels", "Headings down to level", [1, 6], "3")],
  index: [count("columns", "Columns", [1, 6], "2")],
  table: tableLook,
  dataTable: [
    [
      text("totalLabel", "Label of the total", "Total"),
      text("emptyText", "With no rows", "Automatic"),
    ],
    ...tableLook,
  ],
  region: [
    text("region", "A name or a range", "Sales!A1:D20"),
    count("headerRows", "Header rows", [0, 20], "1"),
    ...tableLook,
  ],
  tree: treeLook,
  dataTree: [count("depth", "Generations", [1], "All"), ...treeLook],
  chart: [length("height", "Height", "Automatic")],
  map: [length("height", "Height", "Automatic")],
  repeat: [text("as", "Name of its row in fields", "item")],
  row: [...sideBySide, ...pen("pen", "Line")],
  columns: [
    ...sideBySide,
    check("balance", "Make the columns equally long", true),
    ...pen("pen", "Line"),
  ],
  band: [[onPages("headerOn", "Header on"), onPages("footerOn", "Footer on")]],
  place: [
    [length("x", "From the left", "0"), length("y", "From the top", "0")],
    select("from", "Measured from", { here: "Its place in the flow" }, "The corner of the page"),
    [number("angle", "Angle", [-360, 360], "0"), number("opacity", "Opacity", [0, 1], "1")],
  ],
  turn: [select("quarters", "Turn", turns)],
  rule: pen("pen", "Line"),
  gap: [length("height", "Height, or share of what is left", "Such as 10mm or 50%")],
};

function fontChoice({ fonts = [] }: ReportDefinition): Form {
  const families = [...new Set(fonts.map(({ family }) => family))].map(
    (one) => [one, one] as const,
  );
  return families.length > 0 ? [select("style.font", "Font", families, "Automatic")] : [];
}

export const textStyleForm = (definition: ReportDefinition): Form => [
  ...fontChoice(definition),
  [number("style.size", "Size (pt)", [1, 500], "Automatic"), color("style.color", "Colour")],
  [
    select("style.align", "Align text", { ...alignments, justify: "Justify" }, "Automatic"),
    number("style.lineHeight", "Line height", [0.8, 5], "Automatic"),
  ],
  [
    check("style.bold", "Bold"),
    check("style.italic", "Italic"),
    check("style.underline", "Underline"),
  ],
];

export const boxForm: Form = [
  [length("width", "Width", "Such as 50%"), length("height", "Least height", "Such as 30mm")],
  [select("align", "Align", alignments, "Automatic"), length("padding", "Padding", "0")],
  [length("spaceBefore", "Space before"), length("spaceAfter", "Space after")],
  [color("background", "Background", "None"), length("radius", "Round corners", "0")],
  ...pen("border", "Border"),
  check("keepWithNext", "Keep with the next block"),
];

export const navigationForm: Form = [
  text("bookmark", "Bookmark"),
  words("index", "Terms for the index", "Tea, Tea > Green"),
  text("id", "Id for links"),
];
