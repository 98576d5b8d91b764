<!-- @component The icon for a file's kind. It is decoration: the name always stands beside it. -->
<script lang="ts">
  import { iconFor, type FileIcons } from "./file-icons.ts";

  const SIZE = 20;

  let { name, icons }: { name: string; icons?: FileIcons } = $props();

  const Icon = $derived(iconFor(name, icons));
</script>

{#if typeof Icon === "string"}
  <img src={Icon} alt="" width={SIZE} height={SIZE} />
{:else}
  <Icon size={SIZE} strokeWidth={1.75} aria-hidden="true" />
{/if}
