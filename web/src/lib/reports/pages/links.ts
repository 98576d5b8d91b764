import type { Pdf, PdfPage } from "./pdf.ts";

/** A part of a page that leads to an address or to another page. */
export interface PageLink {
  /** As CSS's `inset`, in per cent of the page. */
  inset: string;
  to: string | number;
}

interface LinkAnnotation {
  rect: [number, number, number, number];
  /** PDF.js gives only addresses with a safe scheme. */
  url?: string;
  dest?: string | unknown[];
}

async function pageNumberOf(pdf: Pdf, { dest }: LinkAnnotation): Promise<number | undefined> {
  const place: unknown[] | null | undefined =
    typeof dest === "string" ? await pdf.getDestination(dest) : dest;
  return place ? (await pdf.getPageIndex(place[0] as { num: number; gen: number })) + 1 : undefined;
}

export async function linksOf(pdf: Pdf, page: PdfPage): Promise<PageLink[]> {
  const { width, height } = page.getViewport({ scale: 1 });
  const annotations = (await page.getAnnotations()) as LinkAnnotation[];
  const links = annotations.map(async (annotation) => {
    const to = annotation.url ?? (await pageNumberOf(pdf, annotation));
    // A PDF measures from the bottom left.
    const [left, bottom, right, top] = annotation.rect;
    const shares = [1 - top / height, 1 - right / width, bottom / height, left / width];
    return to ? [{ to, inset: shares.map((share) => `${share * 100}%`).join(" ") }] : [];
  });
  return (await Promise.all(links)).flat();
}
