<script lang="ts">
  import { app } from "../app.svelte";
  import type { Pending } from "../bindings";
  import { aside, gist } from "../review/words";
  import { t } from "../words.svelte";
  import Icon from "./Icon.svelte";

  const { requests }: { requests: Pending[] } = $props();
</script>

<ul class="card divided waiting" aria-label={t("tray-waiting", { count: requests.length })}>
  {#each requests as request (request.id)}
    {@const { review, unconfirmed } = request}
    <li>
      <button class="row" onclick={() => app.open(request)}>
        <span class="grow">
          <strong class="block"><bdi>{gist(review)}</bdi></strong>
          <span class="quiet small">
            <bdi>{review.account.label}</bdi> · <bdi>{aside(review) ?? review.account.user}</bdi>
            {#if unconfirmed}· {t(`past-${unconfirmed}-unconfirmed`)}{/if}
          </span>
        </span>
        <Icon name="next" />
      </button>
    </li>
  {/each}
</ul>

<style>
  ul {
    border-color: var(--accent);
  }
</style>
