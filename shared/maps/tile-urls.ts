const XYZ_PLACEHOLDERS = ["{z}", "{x}", "{y}", "{-y}", "{s}", "{r}"];

/** What is wrong with a tile source's address, if anything. */
export function tileUrlFault(kind: "xyz" | "wms", url: string): string | undefined {
  // The site's Content-Security-Policy lets pictures in from no other kind of address.
  if (!/^https:\/\/[^\s/?#]+\S*$/i.test(url)) {
    return "The address must start with https:// and have no spaces.";
  }
  const placeholders: string[] = url.match(/\{[^{}]*\}/g) ?? [];
  const allowed = kind === "xyz" ? XYZ_PLACEHOLDERS : [];
  const unknown = placeholders.find((placeholder) => !allowed.includes(placeholder));
  if (unknown) return `Put a value in the place of ${unknown}.`;

  const has = (placeholder: string) => placeholders.includes(placeholder);
  const isWhole = kind === "wms" || (has("{z}") && has("{x}") && (has("{y}") || has("{-y}")));
  return isWhole ? undefined : "The address needs {z}, {x} and {y}.";
}
