import { randomUUID } from "node:crypto";
import { PDFString, type PDFDocument } from "pdf-lib";
import type { DocumentProperties, OutputOptions, Security } from "#shared/api/reports/output.ts";
import { PRODUCER } from "../writer.ts";
import { textString, type Entries } from "./objects.ts";

const LAYOUTS = {
  single: "SinglePage",
  continuous: "OneColumn",
  facing: "TwoColumnLeft",
  book: "TwoColumnRight",
};
const MODES = {
  pages: "UseNone",
  bookmarks: "UseOutlines",
  thumbnails: "UseThumbs",
  fullScreen: "FullScreen",
};
const DUPLEX = {
  none: "Simplex",
  longEdge: "DuplexFlipLongEdge",
  shortEdge: "DuplexFlipShortEdge",
};

const optionalText = (text: string | undefined) => (text ? textString(text) : undefined);

export function information(properties: DocumentProperties = {}): Entries {
  return {
    Title: optionalText(properties.title),
    Author: optionalText(properties.author),
    Company: optionalText(properties.company),
    Subject: optionalText(properties.subject),
    Keywords: optionalText(properties.keywords?.join(", ")),
    Creator: textString(properties.creator ?? PRODUCER),
    Producer: textString(PRODUCER),
    CreationDate: PDFString.fromDate(new Date()),
  };
}

/** The entries of the catalog that say how to show and print the document. */
export function preferences(
  { properties, viewer = {}, print = {} }: OutputOptions,
  pageCount: number,
): Entries {
  // A reader ignores all ranges when one goes past the end.
  const ranges = print.pages
    ?.filter(({ from }) => from <= pageCount)
    .flatMap(({ from, to }) => [from, Math.min(to, pageCount)]);
  return {
    PageLayout: viewer.layout && LAYOUTS[viewer.layout],
    PageMode: viewer.show && MODES[viewer.show],
    ViewerPreferences: {
      HideToolbar: viewer.hideToolbar,
      HideMenubar: viewer.hideMenubar,
      HideWindowUI: viewer.hideControls,
      FitWindow: viewer.fitWindow,
      CenterWindow: viewer.centerWindow,
      DisplayDocTitle: viewer.showTitle ?? Boolean(properties?.title),
      PrintScaling: print.actualSize ? "None" : undefined,
      Duplex: print.duplex && DUPLEX[print.duplex],
      NumCopies: print.copies,
      PickTrayByPDFSize: print.trayByPageSize,
      PrintPageRange: ranges?.length ? ranges : undefined,
    },
  };
}

export function encrypt(document: PDFDocument, security: Security): void {
  const { print = true, ...allowed } = security.permissions ?? {};
  document.encrypt({
    algorithm: "AES-256",
    // Readers bring a typed password to this form before they try it.
    userPassword: security.userPassword?.normalize("NFKC") ?? "",
    // Without one of its own, the user's password would lift the permissions.
    ownerPassword: security.ownerPassword?.normalize("NFKC") ?? randomUUID(),
    permissions: {
      printing: print === true ? "highResolution" : print,
      copying: allowed.copy ?? true,
      modifying: allowed.modify ?? true,
      annotating: allowed.annotate ?? true,
      fillingForms: allowed.fillForms ?? true,
      documentAssembly: allowed.assemble ?? true,
      contentAccessibility: true,
    },
  });
}
