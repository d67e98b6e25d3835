// The installed command's entry. It loads the built files from inside the executable, each when first required.
/* eslint-disable @typescript-eslint/no-require-imports -- Node 22 takes only CommonJS here. */
const { getAsset } = require('node:sea');
const { compileFunction } = require('node:vm');

const loaded = new Map();

function load(specifier) {
  if (!specifier.startsWith('./')) return require(specifier);
  const name = specifier.slice(2);
  if (!loaded.has(name)) {
    const module = { exports: {} };
    loaded.set(name, module);
    const code = compileFunction(getAsset(name, 'utf8'), ['exports', 'require', 'module'], {
      filename: name,
    });
    code(module.exports, load, module);
  }
  return loaded.get(name).exports;
}

load('./cli.cjs');
