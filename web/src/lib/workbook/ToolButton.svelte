<!-- @component A button of the sheet's toolbar. A narrow screen shows only its icon. -->
<script lang="ts">
  import type { LucideIcon } from "@lucide/svelte";
  import Button from "../ui/Button.svelte";

  let { name, icon, onclick }: { name: string; icon: LucideIcon; onclick: () => void } = $props();
</script>

<Button variant="quiet" {icon} label={name} aria-haspopup="dialog" {onclick}>
  <span>{name}</span>
</Button>

<style>
  @media (width < 68rem) {
    span {
      display: none;
    }
  }
</style>
