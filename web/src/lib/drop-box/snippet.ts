import type { DropBox } from "#shared/api/drop-box.ts";

/** The HTML that puts a drop box on a page of any origin. */
export const snippetOf = ({ id, link }: DropBox): string =>
  `<script type="module" src="${new URL("/embed.js", link).href}"></script>` +
  `<cartable-upload drop-box="${id}"></cartable-upload>`;
