// Loads pnpmfiles and calls their hooks for the build. See HookProcess.java.
// Each line of the input is a request in JSON. Its answer is one line of the output, after the mark that tells it
// from what the hooks print.
'use strict'
const fs = require('fs')
const readline = require('readline')
const { pathToFileURL } = require('url')

const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'optionalDependencies', 'peerDependencies']

const [mark] = process.argv.splice(2)
const write = process.stdout.write.bind(process.stdout)
const loaded = new Map()
let busy = false

// One queue for both streams keeps their order, and keeps a line from landing inside an answer.
process.stderr.write = write

async function load (file) {
  if (!file.endsWith('.mjs')) {
    try {
      return require(file)
    } catch (error) {
      if (!['ERR_REQUIRE_ESM', 'ERR_REQUIRE_ASYNC_MODULE'].includes(error?.code)) throw error
    }
  }
  return import(pathToFileURL(file).href)
}

async function exportsOf ({ file, takesDefault }) {
  if (!loaded.has(file)) loaded.set(file, load(file))
  const exported = (await loaded.get(file)) ?? {}
  return takesDefault && exported.hooks == null && exported.default != null ? exported.default : exported
}

// The type of each hook by its name, and the lists that stand beside the hooks.
function describe (exported) {
  const types = {}
  for (const name in exported.hooks ?? {}) {
    if (exported.hooks[name]) types[name] = typeof exported.hooks[name]
  }
  // The methods of a class are not enumerable.
  for (const name of ['readPackage', 'afterAllResolved', 'updateConfig', 'beforePacking', 'preResolution', 'importPackage']) {
    if (exported.hooks?.[name]) types[name] = typeof exported.hooks[name]
  }
  for (const name of ['resolvers', 'fetchers']) {
    if (exported[name]?.length > 0) types[name] = 'object'
  }
  return { exportsHooks: exported.hooks != null, types }
}

async function perform (request) {
  const exported = await exportsOf(request)
  const { hook, value, directory } = request
  if (hook === undefined) return describe(exported)
  const call = exported.hooks[hook]
  const context = { log: message => { write(`${hook}: ${message}\n`) } }
  if (hook === 'beforePacking') return (await call(value, directory, context)) ?? value
  const result = await call(value, context)
  if (hook === 'readPackage') showUndefinedRanges(result)
  return result
}

// JSON would drop them, and a mistake would pass for a removal.
function showUndefinedRanges (manifest) {
  for (const field of DEPENDENCY_FIELDS) {
    for (const [name, range] of Object.entries(manifest?.[field] ?? {})) {
      if (range === undefined) manifest[field][name] = null
    }
  }
}

// The innermost line of the pnpmfile on an error's stack, or 0.
function lineOf (error, file) {
  const stack = String(error?.stack)
  const real = fs.existsSync(file) ? fs.realpathSync(file) : file
  for (const name of [pathToFileURL(real).href, real]) {
    const at = stack.indexOf(`${name}:`)
    if (at >= 0) return parseInt(stack.slice(at + name.length + 1)) || 0
  }
  return 0
}

function answer (message) {
  const json = JSON.stringify(message, (key, value) => value === Infinity ? 'Infinity' : value)
  busy = false
  process.stdin.ref?.()
  write(`${mark}${json}\n`)
}

async function serve (line) {
  const request = JSON.parse(line)
  busy = true
  // Now only the hook keeps Node alive, so a promise that nothing can settle shows at once.
  process.stdin.unref?.()
  try {
    answer({ value: await perform(request) })
  } catch (error) {
    answer({ error: error instanceof Error ? `${error.name}: ${error.message}` : String(error), line: lineOf(error, request.file) })
  }
}

process.on('beforeExit', () => {
  if (busy) answer({ error: 'it waits for a promise that never settles' })
})
readline.createInterface({ input: process.stdin }).on('line', serve).on('close', () => process.exit(0))
answer({})
