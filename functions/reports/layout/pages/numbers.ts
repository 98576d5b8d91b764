import type { DocumentSection } from "../document.ts";
import { formatOrdinal } from "../numbering.ts";
import type { PageFields } from "./fields.ts";
import type { SectionPage } from "./section.ts";

export interface LaidSection {
  section: DocumentSection;
  pages: SectionPage[];
}

export interface NumberedPage {
  page: SectionPage;
  fields: PageFields;
}

/** The first top heading of a page, or else the last one before it. */
function runningHeadings(pages: readonly SectionPage[]): string[] {
  let current = "";
  return pages.map(({ marks }) => {
    const titles = marks.flatMap((mark) =>
      mark.kind === "heading" && mark.level === 1 ? mark.title : [],
    );
    const shown = titles[0] ?? current;
    current = titles.at(-1) ?? current;
    return shown;
  });
}

/** `{pages}` is the last number before the numbers start again, so `{page}` never passes it. */
export function numberPages(sections: readonly LaidSection[]): NumberedPage[] {
  const all = sections.flatMap(({ pages }) => pages);
  const headings = runningHeadings(all);
  let run = { last: 0 };
  const counted = sections.flatMap(({ section, pages }) => {
    if (section.firstPageNumber !== undefined) run = { last: section.firstPageNumber - 1 };
    return pages.map((page, at) => ({
      page,
      at,
      of: pages.length,
      number: ++run.last,
      run,
      section,
    }));
  });

  return counted.map(({ page, at, of, number, run: { last }, section }, index) => {
    const format = (value: number) => formatOrdinal(value, section.numbering ?? "1");
    const fields = {
      page: format(number),
      pages: format(last),
      sectionPage: format(at + 1),
      sectionPages: format(of),
      reportPages: String(all.length),
      heading: headings[index]!,
    };
    return { page, fields };
  });
}
