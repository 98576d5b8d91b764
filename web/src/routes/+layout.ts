import { account } from "$lib/shell/account.svelte.ts";
import type { LayoutLoad } from "./$types";

export const ssr = false;

export const load: LayoutLoad = () => account.restore();
