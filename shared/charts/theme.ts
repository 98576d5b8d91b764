export const SURFACE = "var(--color-surface)";
export const TEXT = "var(--color-text)";
export const MUTED = "var(--color-muted)";
export const LINE = "var(--color-line)";
/** The opacity of what is not picked, while something is. */
export const DIMMED = 0.25;
