/** What an editor can do about where a sheet's data comes from. Each has a dialog. */
export type SourceTask = "update" | "automatic" | "report" | "approval";
