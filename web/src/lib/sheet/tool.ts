import type { LucideIcon } from "@lucide/svelte";

/** A command in the toolbar of a sheet's page. */
export interface Tool {
  name: string;
  icon: LucideIcon;
  /** Has a button of its own on a wide screen. */
  isMain?: boolean;
  run: () => void;
}
