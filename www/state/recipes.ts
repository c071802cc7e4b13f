// An improved algorithm gets a new recipe, and a link names the recipe that its sender saw.
// The state holds `recipe` only if it is an older one, so a new choice always gets the newest recipe.

import { algorithmOf, algorithms } from "../engine/module";
import type { Settings } from "./settings";

export const RECIPE = "recipe";

/** A link that names no recipe means this one. */
const FIRST_RECIPE = "1";

/** Returns the recipes of an algorithm, with the newest last. Most algorithms have none. */
export function recipesOf(id: string | undefined): string[] {
  const kind = algorithmOf(id ?? "")?.params.find(({ key }) => key === RECIPE)?.kind;
  return kind?.type === "choice" ? kind.options : [];
}

/** Returns the recipes that apply to these settings. */
function recipesIn({ view, algo, algos }: Settings): string[] {
  const compared = view === "compare" ? (algos?.split(",") ?? algorithms.map(({ id }) => id)) : [];
  return [algo, ...compared].map(recipesOf).find(({ length }) => length > 0) ?? [];
}

/** Returns the recipe that a link must name, if any. */
export const recipeToName = (settings: Settings) => settings.recipe ?? recipesIn(settings).at(-1);

/** Converts the `recipe` of a link's settings to the form that the state holds. */
export function withRecipeRead<Given extends Settings>(settings: Given): Given {
  const { recipe = FIRST_RECIPE, ...others } = settings;
  const recipes = recipesIn(settings);
  if (recipes.length > 0 && !recipes.includes(recipe))
    throw new Error(`It names recipe ${recipe}, which needs a later release.`);
  return (recipes.length === 0 || recipe === recipes.at(-1) ? others : { ...others, recipe }) as Given;
}

/** Removes an older recipe from the settings once no algorithm uses it. */
export const withRecipeInUse = <Given extends Settings>(settings: Given): Given =>
  settings.recipe !== undefined && recipesIn(settings).length === 0
    ? { ...settings, recipe: undefined }
    : settings;
