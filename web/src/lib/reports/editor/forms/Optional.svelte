<!-- @component A member that can be switched on, and then has settings. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import SettingCheck from "../../../settings/SettingCheck.svelte";
  import { useEditor } from "../editor.svelte.ts";
  import type { Path } from "../paths.ts";

  interface Props {
    label: string;
    path: Path;
    /** What it is when it is switched on. */
    start: object;
    children: Snippet;
  }

  let { label, path, start, children }: Props = $props();

  const editor = useEditor();
  const isOn = $derived(editor.at(path) !== undefined);
</script>

<div class="optional" role="group" aria-label={label}>
  <SettingCheck
    {label}
    checked={isOn}
    onchange={(on) => editor.replace(path, on ? start : undefined)}
  />
  {#if isOn}<div class="settings">{@render children()}</div>{/if}
</div>

<style>
  .optional {
    padding-block: 2px;
    border-top: var(--border);

    > :global(label) {
      font-weight: 600;
    }
  }

  .settings {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
    padding-bottom: var(--space-4);
  }
</style>
