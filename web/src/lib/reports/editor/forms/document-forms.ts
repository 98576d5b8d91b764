import { check, color, count, password, select, text, words, type Form } from "./controls.ts";

export const properties: Form = [
  text("properties.title", "Title"),
  [text("properties.author", "Author"), text("properties.company", "Company")],
  text("properties.subject", "Subject"),
  [
    words("properties.keywords", "Keywords", "With commas"),
    text("properties.creator", "Creator", "Cartable"),
  ],
];

export const look: Form = [
  color("accent", "Accent colour"),
  [text("culture", "Numbers and dates", "en-US"), text("timeZone", "Time zone", "UTC")],
];

export const font: Form = [
  text("family", "Family"),
  { type: "file", at: "source", label: "Font file", of: "font" },
  [check("bold", "Bold"), check("italic", "Italic")],
];

const allows = (action: string, label: string) =>
  check(`security.permissions.${action}`, label, true);

export const security: Form = [
  [
    password("security.userPassword", "Password to open"),
    password("security.ownerPassword", "Owner’s password"),
  ],
  [allows("print", "Allow printing"), allows("copy", "Allow copying")],
  [allows("modify", "Allow changes"), allows("annotate", "Allow comments")],
  [allows("fillForms", "Allow filling in"), allows("assemble", "Allow reordering")],
];

const layouts = {
  single: "One at a time",
  continuous: "Scrolling",
  facing: "Facing",
  book: "As a book",
};
const panels = {
  pages: "Pages only",
  bookmarks: "Bookmarks",
  thumbnails: "Thumbnails",
  fullScreen: "Full screen",
};
const sides = { none: "One side", longEdge: "Both, long edge", shortEdge: "Both, short edge" };

export const preferences: Form = [
  [
    select("viewer.layout", "Pages", layouts, "Automatic"),
    select("viewer.show", "Opens with", panels, "Automatic"),
  ],
  [
    select("print.duplex", "Print on", sides, "Automatic"),
    count("print.copies", "Copies", [1, 5], "1"),
  ],
  check("print.actualSize", "Print at actual size"),
];
