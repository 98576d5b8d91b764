<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import { MediaQuery } from "svelte/reactivity";
  import { goto } from "$app/navigation";
  import { newViewPath } from "../shell/paths.ts";
  import Menu from "../ui/Menu.svelte";
  import { viewKinds } from "./kinds.ts";

  let { workbook, sheet }: { workbook: string; sheet: string } = $props();

  const isWide = new MediaQuery("min-width: 48rem");

  // A grid is saved from its sheet's page.
  const commands = (["chart", "map", "tree", "dashboard", "report"] as const).map((kind) => ({
    label: viewKinds[kind].name,
    icon: viewKinds[kind].icon,
    run: () => void goto(newViewPath(workbook, kind, sheet)),
  }));
</script>

<Menu label="New view" icon={Plus} variant="quiet" labelled={isWide.current} {commands} />
