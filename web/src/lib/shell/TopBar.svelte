<script lang="ts">
  import Moon from "@lucide/svelte/icons/moon";
  import Sun from "@lucide/svelte/icons/sun";
  import { asset } from "$app/paths";
  import Button from "../ui/Button.svelte";
  import { account } from "./account.svelte.ts";
  import { homePath } from "./paths.ts";
  import { reloadData } from "./reload-data.ts";
  import { theme } from "./theme.svelte.ts";

  async function toggleSignIn() {
    if (account.caller) {
      account.signOut();
      await reloadData();
    } else {
      account.prompt = "asked";
    }
  }
</script>

<header>
  <nav aria-label="Site">
    <a href={homePath}>
      <img src={asset("/favicon.svg")} alt="" width="22" height="22" />
      Cartable
    </a>
  </nav>
  <Button
    variant="quiet"
    icon={theme.scheme === "dark" ? Sun : Moon}
    label="Switch to the {theme.other} theme"
    onclick={() => theme.toggle()}
  />
  <Button variant={account.caller ? "quiet" : "plain"} onclick={toggleSignIn}>
    {account.caller ? "Sign out" : "Sign in"}
  </Button>
</header>

<style>
  header {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    padding: 0.375rem var(--space-4);
    border-bottom: var(--border);
    background: var(--color-surface);
  }

  nav {
    margin-right: auto;
  }

  a {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    height: var(--control-height);
    color: inherit;
    font-size: 0.9375rem;
    font-weight: 600;
    text-decoration: none;
  }
</style>
