// How every entry starts. It loads the built files from beside itself, or from inside the installed command, each when
// one of its exports is first used. So only an entry may be imported for its side effects.
'use strict';
const { openSync, readFileSync, readSync } = require('node:fs');
const { Script } = require('node:vm');

/** Compiled code suits one build of one runtime. Any other finds none, and compiles as usual. */
const CODE_CACHE = `compiled-${process.versions.node}-${process.versions.v8}-${process.platform}-${process.arch}.bin`;
const INDEX_SIZE = 0x4000;

/** These take milliseconds to load, and are imported far more often than they are used. */
const SLOW_BUILT_INS = /^node:(child_process|crypto|module|stream|timers\/promises|tty|zlib)$/;

/** An empty object, which `fill` is given when a property of it is first read. */
function filledOnUse(fill) {
  const trap = new Proxy(
    {},
    {
      get(_, key) {
        Object.setPrototypeOf(exports, Object.prototype);
        try {
          fill(exports);
        } catch (error) {
          Object.setPrototypeOf(exports, trap);
          throw error;
        }
        return exports[key];
      },
    },
  );
  const exports = Object.create(trap);
  return exports;
}

function builtIn(specifier) {
  // Requiring it would open the standard streams.
  if (specifier === 'node:process') return process;
  if (!SLOW_BUILT_INS.test(specifier)) return require(specifier);
  return filledOnUse((exports) => Object.setPrototypeOf(exports, require(specifier)));
}

/** The built files. `open` gives a function that fills a buffer from an offset, and says how far it got. */
function filesIn(folder) {
  const isInsideCommand = __filename === process.execPath;
  const read = (name) =>
    isInsideCommand ? Buffer.from(require('node:sea').getRawAsset(name)) : readFileSync(`${folder}/${name}`);
  function open(name) {
    // To open a file in its archive, Electron would copy it to a temporary one.
    if (isInsideCommand || process.versions.electron) {
      const whole = read(name);
      return (target, offset) => whole.copy(target, 0, offset);
    }
    const fd = openSync(`${folder}/${name}`, 'r');
    return (target, offset) => readSync(fd, target, 0, target.length, offset);
  }
  return { read, open };
}

/** Gives a module's source and compiled code, or null. See precompile.cjs for the layout. */
function codeCacheIn(files) {
  let fill;
  let scratch = Buffer.allocUnsafeSlow(0);

  // V8 would run damaged code. Comparing two copies is far quicker than loading a module that has a checksum.
  function verified(offset, size) {
    if (scratch.length < 2 * size) scratch = Buffer.allocUnsafeSlow(8 * size);
    const isWhole = (fill ??= files.open(CODE_CACHE))(scratch.subarray(0, 2 * size), offset) === 2 * size;
    if (!isWhole || scratch.compare(scratch, size, 2 * size, 0, size)) throw new Error('Damaged');
    return scratch.subarray(0, size);
  }

  let index;
  return (name) => {
    try {
      index ??= JSON.parse(verified(0, INDEX_SIZE).toString('latin1'));
      if (!index[name]) return null;
      const [offset, size, codeSize, encoding] = index[name];
      const record = verified(offset, size);
      return { source: record.toString(encoding, codeSize), code: record.subarray(0, codeSize) };
    } catch {
      // From here on, the modules are compiled from their own files.
      index = {};
      return null;
    }
  };
}

function launcherIn(folder) {
  const files = filesIn(folder);
  const cached = codeCacheIn(files);
  const dataFiles = {};
  const compiled = new Map();
  const modules = new Map();

  /** See build/prebuilt-plugin.ts. */
  function readPrebuilt(name, Type, offset, length) {
    const array = new Type(length);
    const count = (dataFiles[name] ??= files.open(name))(new Uint8Array(array.buffer), offset);
    if (count < array.byteLength) throw new Error(`${name} is cut short. Install Hexplain again.`);
    return array;
  }

  function run(name, exports) {
    if (!compiled.has(name)) {
      const { source, code } = cached(name) ?? {
        source: `(function (exports, require, __dirname, readPrebuilt) {${files.read(name)}\n})`,
      };
      compiled.set(name, { source, script: new Script(source, { filename: name, cachedData: code }) });
    }
    compiled.get(name).script.runInThisContext()(exports, load, folder, readPrebuilt);
    return exports;
  }

  function load(specifier) {
    if (!specifier.startsWith('./')) return builtIn(specifier);
    if (!modules.has(specifier))
      modules.set(
        specifier,
        filledOnUse((exports) => run(specifier.slice(2), exports)),
      );
    return modules.get(specifier);
  }

  /** Other modules may import from an entry, which must not run again for that. */
  function start(entry) {
    modules.set(`./${entry}`, {});
    return run(entry, modules.get(`./${entry}`));
  }

  return { start, compiled };
}

module.exports = { CODE_CACHE, INDEX_SIZE, launcherIn };
