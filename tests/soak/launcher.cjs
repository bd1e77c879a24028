// Runs the bundled writer from the code that V8 compiled for an earlier run, which halves the cost of a kill.
const fs = require('node:fs');
const vm = require('node:vm');

const { WRITER_SCRIPT, WRITER_CACHE } = process.env;
const cachedData = fs.existsSync(WRITER_CACHE) ? fs.readFileSync(WRITER_CACHE) : undefined;
const script = new vm.Script(fs.readFileSync(WRITER_SCRIPT, 'latin1'), { cachedData });
script.runInThisContext()(require);
if (!cachedData) fs.writeFileSync(WRITER_CACHE, script.createCachedData());
