<script lang="ts">
  import Table2 from "@lucide/svelte/icons/table-2";
  import { account, api } from "$lib/shell/account.svelte.ts";
  import PageTitle from "$lib/shell/PageTitle.svelte";
  import { uploads } from "$lib/shell/uploads.ts";
  import Button from "$lib/ui/Button.svelte";
  import Notice from "$lib/ui/Notice.svelte";
  import Uploader from "$lib/uploader/Uploader.svelte";
  import WorkbookList from "$lib/workbook/WorkbookList.svelte";
  import type { PageProps } from "./$types";

  let { data }: PageProps = $props();

  const ASK_TO_JOIN = "To work on a workbook, ask its owner for an invitation link, and open that.";
  const labels = { title: "Drop a file to make a workbook", drop: "Drop to make a workbook" };
  const askToSignIn = () => (account.prompt = "asked");
</script>

<PageTitle parts={["Workbooks"]} />

<div class="home">
  <h1>Workbooks</h1>

  {#if account.caller?.mayCreate}
    <Uploader {api} queue={uploads} scope="window" {labels} />
    {#if uploads.uploadsTo(undefined).length > 1}
      <p class="hint">
        Each file makes a workbook of its own. To link files, open one and add the others to it.
      </p>
    {/if}
  {/if}

  {#if data.workbooks.length > 0}
    <WorkbookList workbooks={data.workbooks} />
    {#if !account.caller}
      <p class="hint">Is this your site? Sign in to add a file or to see private workbooks.</p>
    {:else if !account.caller.mayCreate && data.workbooks.every(({ role }) => !role)}
      <p class="hint">These are published for everyone. {ASK_TO_JOIN}</p>
    {/if}
  {:else if account.caller?.mayCreate}
    <Notice
      icon={Table2}
      title="No workbooks yet"
      detail="Drop a file above. Its workbook stays private until you publish it."
    />
  {:else if account.caller}
    <Notice icon={Table2} title="Nothing is shared with you yet" detail={ASK_TO_JOIN} />
  {:else}
    <Notice
      icon={Table2}
      title="Nothing is published yet"
      detail="If this is your site, sign in to add a file."
    >
      <Button variant="primary" onclick={askToSignIn}>Sign in</Button>
    </Notice>
  {/if}
</div>

<style>
  .home {
    display: grid;
    gap: var(--space-4);
    width: min(54rem, 100%);
    margin: 0 auto;
    padding: clamp(var(--space-5), 4vw, var(--space-6)) var(--space-4);
  }

  h1 {
    font-size: var(--text-title);
  }

  .hint {
    color: var(--color-muted);
    font-size: var(--text-dense);
    text-align: center;
  }
</style>
