<script lang="ts">
  import Hero from "../parts/Hero.svelte";
  import Page from "../parts/Page.svelte";
  import { t } from "../words.svelte";
</script>

<Page><Hero title={t("loading-title")} text={t("loading-text")} /></Page>
