<script lang="ts">
  import Globe from "@lucide/svelte/icons/globe";
  import Lock from "@lucide/svelte/icons/lock";
  import type { Privacy } from "#shared/api/access.ts";
  import type { WorkbookFile } from "#shared/api/files.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import Button from "../ui/Button.svelte";
  import { countOf } from "../values/format-quantity.ts";
  import { togglePublished } from "../workbook/publishing.ts";
  import Section from "./Section.svelte";

  let { workbook, files }: { workbook: Workbook; files: WorkbookFile[] } = $props();

  function share(parts: Privacy[], noun: string): string {
    const shown = parts.filter((part) => !part.private && !part.withheld).length;
    const all = countOf(parts.length, noun);
    return shown === parts.length ? all : `${shown} of ${all}`;
  }

  const Icon = $derived(workbook.public ? Globe : Lock);
</script>

<Section
  title="Publishing"
  purpose="A published workbook is listed on the home page, and needs no sign-in."
>
  <div class={["state", { published: workbook.public }]}>
    <Icon size={16} aria-hidden="true" />
    <p>
      {workbook.public
        ? "Published. Anyone can read, export and embed it."
        : "Private. Only members and keys can open it."}
    </p>
    <Button
      variant={workbook.public ? "plain" : "primary"}
      onclick={() => togglePublished(workbook)}
    >
      {workbook.public ? "Unpublish" : "Publish"}
    </Button>
  </div>
  <dl>
    <dt>Visitors {workbook.public ? "see" : "will see"}</dt>
    <dd>
      The current rows of {share(workbook.sheets, "sheet")} without private columns,
      {share(workbook.views, "view")}, {share(files, "file")}, and the details below.
    </dd>
    <dt>They never see</dt>
    <dd>What is kept private, the history, the original files, import reports, members or keys.</dd>
  </dl>
</Section>

<style>
  .state {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--color-hover);

    p {
      flex: 1;
    }
  }

  .published {
    background: var(--color-accent-soft);
  }

  dt {
    font-weight: 600;

    &:not(:first-child) {
      margin-top: var(--space-2);
    }
  }
</style>
