<script lang="ts">
  import ViewFrame from '../components/ViewFrame.svelte';
</script>

<ViewFrame title="History"><p></p></ViewFrame>
