/** The warning of a preview that ran out of work before it ran out of pages. */
export const PREVIEW_SHORTENED = "preview-shortened";
