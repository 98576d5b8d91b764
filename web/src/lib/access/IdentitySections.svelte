<script lang="ts">
  import { changeSite, removeLogo, saveLogo } from "#client/identity.ts";
  import { api } from "../shell/account.svelte.ts";
  import { site } from "../shell/site.svelte.ts";
  import { Attempt } from "../ui/attempt.svelte.ts";
  import Button from "../ui/Button.svelte";
  import { logoFrom } from "./logo-picture.ts";
  import SavedForm from "./SavedForm.svelte";
  import Section from "./Section.svelte";

  let name = $derived(site.name);
  let chooser: HTMLInputElement;
  const changing = new Attempt();

  const rename = async () => site.adopt(await changeSite(api, { name }));

  async function useChosenFile() {
    const file = chooser.files?.[0];
    if (file) site.adopt(await saveLogo(api, await logoFrom(file)));
  }

  async function remove() {
    await removeLogo(api);
    await site.load();
  }
</script>

<Section title="Name" purpose="It stands in the top bar and in the title of every page.">
  <SavedForm onsave={rename}>
    <label>Site name <input required pattern=".*\S.*" maxlength="60" bind:value={name} /></label>
  </SavedForm>
</Section>

<Section title="Logo" purpose="It stands beside the name, and is the icon of the browser's tab.">
  <div class="logo">
    {#each ["light", "dark"] as scheme (scheme)}
      <span style:color-scheme={scheme}>
        <img src={site.logoAddress} alt="The logo in the {scheme} theme" />
      </span>
    {/each}
  </div>
  <div class="logo">
    <input
      type="file"
      accept="image/*"
      hidden
      bind:this={chooser}
      onchange={() => changing.run(useChosenFile).then(() => (chooser.value = ""))}
    />
    <Button aria-disabled={changing.isBusy} onclick={() => chooser.click()}>
      Choose a picture
    </Button>
    {#if site.hasLogo}
      <Button variant="quiet" onclick={() => changing.run(remove)}>Remove logo</Button>
    {/if}
  </div>
  {#if changing.failure}<p role="alert">{changing.failure}</p>{/if}
  <p class="aside">A square picture suits the tab best. A large one is scaled down.</p>
</Section>

<style>
  .logo {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-2);
  }

  span {
    display: flex;
    padding: var(--space-3);
    border: var(--border);
    border-radius: var(--radius);
    background: Canvas;
  }

  img {
    max-width: 12rem;
    height: 2.5rem;
    object-fit: contain;
  }
</style>
