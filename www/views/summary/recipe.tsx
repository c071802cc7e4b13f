// A link that was made before an algorithm was improved shows the old result. This notice offers the newest
// recipe.

import { state, update } from "../../state/address";

export function OlderRecipe() {
  const { recipe, lesson, mode } = state.value;
  if (recipe === undefined || lesson !== undefined || mode !== undefined) return null;
  return (
    <p class="muted control" data-testid="older-recipe">
      This link uses recipe {recipe}, so that its sizes stay the same.{" "}
      <button type="button" class="link" onClick={() => update({ recipe: undefined })}>
        Use the newest recipe
      </button>
    </p>
  );
}
