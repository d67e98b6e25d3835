// Everything about recipes short of running them. The window imports this, so it needs nothing from Node.
export { fallbackFor, makeStep } from './arguments';
export { recipeCommand } from './command';
export { formatRecipe, formatStep } from './format';
export { joinRecipes } from './join';
export { parseRecipe } from './parse';
export { reverseRecipe } from './reverse';
export { checkRecipe, findTypeMismatch, outputTypeOf, type TypeMismatch } from './types';
