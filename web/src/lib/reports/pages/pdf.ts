import type { PDFDocumentProxy, PDFPageProxy } from "pdfjs-dist";
import workerAddress from "pdfjs-dist/legacy/build/pdf.worker.min.mjs?url";

export type Pdf = PDFDocumentProxy;
export type PdfPage = PDFPageProxy;

/** In points. */
export interface PageSize {
  width: number;
  height: number;
}

export interface OpenedPdf {
  pdf: Pdf;
  /** Stands in for the size of each page that has not been read yet. */
  firstSize: PageSize;
}

/** Browsers refuse a canvas of much more than this. */
const MOST_PIXELS = 16_000_000;
/** Thin lines are drawn a whole pixel wide, and would blacken a smaller picture. */
const LEAST_WIDTH = 300;

// The legacy build serves every browser that the site does. The other needs the very newest.
const loadLibrary = () => import("pdfjs-dist/legacy/build/pdf.mjs");

/** One worker reads every file, since a preview makes a new file with each change. */
async function startWorker() {
  const { GlobalWorkerOptions, PDFWorker } = await loadLibrary();
  GlobalWorkerOptions.workerSrc = workerAddress;
  return new PDFWorker();
}
let worker: ReturnType<typeof startWorker> | undefined;

export const sizeOf = (page: PdfPage): PageSize => page.getViewport({ scale: 1 });

/** Gives nothing if the file needs a password other than this one. */
export async function openPdf(file: Blob, password?: string): Promise<OpenedPdf | undefined> {
  const { getDocument } = await loadLibrary();
  const task = getDocument({
    data: await file.arrayBuffer(),
    password,
    worker: await (worker ??= startWorker()),
    // The Content-Security-Policy allows neither.
    isEvalSupported: false,
    useWasm: false,
    // Text is drawn as paths, because that policy allows no font from a file's own bytes.
    disableFontFace: true,
  });
  try {
    const pdf = await task.promise;
    return { pdf, firstSize: sizeOf(await pdf.getPage(1)) };
  } catch (error) {
    await task.destroy();
    if (error instanceof Error && error.name === "PasswordException") return undefined;
    throw error;
  }
}

/** Draws on a canvas of its own, so that the picture on show stays until this one is whole. */
export async function drawPage(page: PdfPage, width: number, signal: AbortSignal) {
  const size = sizeOf(page);
  const largest = Math.sqrt(MOST_PIXELS / (size.width * size.height));
  const scale = Math.min(Math.max(width * devicePixelRatio, LEAST_WIDTH) / size.width, largest);
  const viewport = page.getViewport({ scale });
  const canvas = document.createElement("canvas");
  canvas.width = Math.ceil(viewport.width);
  canvas.height = Math.ceil(viewport.height);

  signal.throwIfAborted();
  const task = page.render({ canvas, viewport });
  signal.addEventListener("abort", () => task.cancel());
  await task.promise;
  return canvas;
}

/** The page's words, to lie unseen over its picture, where they can be selected and read aloud. */
export async function layText(page: PdfPage): Promise<HTMLElement> {
  const { TextLayer } = await loadLibrary();
  const container = document.createElement("div");
  const viewport = page.getViewport({ scale: 1 });
  await new TextLayer({
    container,
    viewport,
    textContentSource: page.streamTextContent(),
  }).render();
  // PDF.js measures text on a canvas in the body, and leaves it to a style sheet to hide that.
  for (const canvas of document.querySelectorAll<HTMLElement>(".hiddenCanvasElement")) {
    canvas.hidden = true;
  }
  return container;
}
