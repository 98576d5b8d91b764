<!-- @component The buttons above a chart. -->
<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import FileCode from "@lucide/svelte/icons/file-code";
  import FileImage from "@lucide/svelte/icons/file-image";
  import Scan from "@lucide/svelte/icons/scan";
  import Table from "@lucide/svelte/icons/table-2";
  import ZoomIn from "@lucide/svelte/icons/zoom-in";
  import ZoomOut from "@lucide/svelte/icons/zoom-out";
  import Button from "../ui/Button.svelte";
  import Menu from "../ui/Menu.svelte";

  interface Props {
    hasData: boolean;
    isZoomed: boolean;
    showsTable: boolean;
    onzoom: (way: "in" | "out" | "reset") => void;
    ondownload: (format: "svg" | "png") => void;
  }

  let { hasData, isZoomed, showsTable = $bindable(), onzoom, ondownload }: Props = $props();
  let tools: HTMLElement;

  /** These buttons go with the zoom, and the focus must not go with them. */
  function zoomBack(way: "out" | "reset") {
    tools.querySelector<HTMLElement>(".zoom-in button")?.focus();
    onzoom(way);
  }
</script>

<div class="tools" bind:this={tools}>
  {#if isZoomed}
    <Button variant="quiet" icon={Scan} label="Reset zoom" onclick={() => zoomBack("reset")} />
    <Button variant="quiet" icon={ZoomOut} label="Zoom out" onclick={() => zoomBack("out")} />
  {/if}
  <span class="zoom-in">
    <Button
      variant="quiet"
      icon={ZoomIn}
      label="Zoom in"
      aria-disabled={!hasData}
      onclick={() => onzoom("in")}
    />
  </span>
  <Button
    variant="quiet"
    icon={Table}
    label="Show as a table"
    aria-pressed={showsTable}
    onclick={() => (showsTable = !showsTable)}
  />
  {#if hasData}
    <Menu
      label="Download the chart"
      icon={Download}
      variant="quiet"
      commands={[
        { label: "PNG picture", icon: FileImage, run: () => ondownload("png") },
        { label: "SVG drawing", icon: FileCode, run: () => ondownload("svg") },
      ]}
    />
  {/if}
</div>

<style>
  .tools {
    display: flex;
    flex: none;

    @media (pointer: fine) {
      --control-height: 1.625rem;
    }

    :global(button[title]) {
      color: var(--color-muted);
    }

    :global([aria-pressed="true"]) {
      background: var(--color-accent-soft);
    }
  }

  .zoom-in {
    display: contents;
  }
</style>
