import type { RECIPE_REQUESTS } from '@app/contract/requests/recipes';
import type { Handlers } from './call';
import { storeResult } from './storing';

export const recipeHandlers: Handlers<typeof RECIPE_REQUESTS> = {
  async 'recipe.runStep'({ source, step, maxDecompressed }, call) {
    const { documents } = call.application;
    const { name } = documents.info(source.document);
    const { storage, notes } = await storeResult((overflow) =>
      call.job('recipes.runStep', source, { step, maxDecompressed, overflow }),
    );
    return { document: documents.addStage(name, storage), notes };
  },
  'recipe.findWrapping': ({ source }, call) => call.job('unwrap.find', source, undefined),
  'hash.all': ({ source }, call) => call.job('hashes.all', source, undefined),
  'hash.check': (params, call) => call.job('hashes.check', params.source, params),
  'recipe.setSaved': ({ recipes }, { application }) => application.settings.update({ recipes }),
};
