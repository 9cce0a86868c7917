// Says what to start for a script's call of yarn. Yarn itself cannot run in a node_modules that it did not install.
'use strict'
const fs = require('fs')
const path = require('path')

const INSTALLING = /^(install|add|remove|up|upgrade|dedupe|link|unlink)$/
const WITHOUT_MEANING = /^(-s|--silent|--non-interactive|--no-progress|--ignore-engines)$/

function foldersUpFrom (folder) {
  return path.dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(path.dirname(folder))]
}

function nearestWith (names, from) {
  return foldersUpFrom(from).find((folder) => names.some((name) => fs.existsSync(path.join(folder, name))))
}

function program (name, folders) {
  const file = process.platform === 'win32' ? `${name}.cmd` : name
  return folders.map((folder) => path.join(folder, file)).find((each) => fs.existsSync(each))
}

function realYarn () {
  const isStandIn = (folder) => fs.existsSync(path.join(folder, '..', 'stand-in.cjs'))
  return program('yarn', (process.env.PATH || '').split(path.delimiter).filter((each) => each && !isStandIn(each)))
}

function yarnProjectAround (from) {
  const folder = nearestWith(['pnpm-lock.yaml', 'yarn.lock'], from)
  return folder && !fs.existsSync(path.join(folder, 'pnpm-lock.yaml')) ? folder : undefined
}

function linesOf (manifest) {
  try {
    return fs.readFileSync(manifest, 'utf8').replace(/^\uFEFF/, '').split('\n')
  } catch (missing) {
    return []
  }
}

function hasScript (folder, name) {
  try {
    return Object.keys(JSON.parse(linesOf(path.join(folder, 'package.json')).join('\n')).scripts).includes(name)
  } catch (none) {
    return false
  }
}

function replacement ([command = 'install', ...rest]) {
  if (command === 'workspaces') {
    return `Write "pnpm -r run ${rest.includes('run') ? rest.slice(rest.indexOf('run') + 1).join(' ') : rest[rest.length - 1]}"`
  }
  return command === 'install' || command.startsWith('-')
    ? 'Remove the call, since Maven installs, or write it for pnpm'
    : `No script or installed command is named ${command === 'run' ? rest[0] : command}. Write the call for pnpm`
}

function advice (args) {
  const manifest = process.env.npm_package_json || path.resolve('package.json')
  const script = process.env.npm_lifecycle_event
  const lines = linesOf(manifest)
  const index = lines.findIndex((line) => line.includes(`${JSON.stringify(script)}:`) && line.includes('yarn'))
  const place = index < 0 ? `the script ${script} in ${manifest}` : `${manifest}:${index + 1}:\n  ${lines[index].trim()}`
  return `"yarn ${args.join(' ')}" does not work in a pnpm workspace. ${replacement(args)} in ${place}`
}

// npm comes with Node, and runs a script in any node_modules.
function translate (args, cwd) {
  const [first, ...rest] = args
  const npm = (script, words, ...flags) => ({
    tool: 'npm',
    args: ['run', '--loglevel=error', ...flags, script, '--', ...words.slice(words[0] === '--' ? 1 : 0)],
    cwd
  })
  const withoutRun = (words) => words.slice(words[0] === 'run' ? 1 : 0)
  if (WITHOUT_MEANING.test(first)) {
    return translate(rest, cwd)
  } else if (/^--cwd(=|$)/.test(first)) {
    return translate(first === '--cwd' ? rest.slice(1) : rest, path.resolve(cwd, first.slice('--cwd='.length) || rest[0] || ''))
  } else if (first === 'workspace' && rest.length > 1) {
    const [script, ...words] = withoutRun(rest.slice(1))
    const root = nearestWith(['pnpm-workspace.yaml'], cwd)
    return INSTALLING.test(rest[1]) ? null : { ...npm(script, words, `--workspace=${rest[0]}`), cwd: root || cwd }
  } else if (first === 'workspaces' && rest[0] === 'run') {
    return npm(rest[1], rest.slice(2), '--workspaces')
  } else if (first === 'node') {
    return { files: [process.execPath], args: rest, cwd }
  } else if (first === undefined || INSTALLING.test(first)) {
    return null
  } else if (first === 'run' && /^(-T|--top-level)$/.test(rest[0])) {
    return translate(['run', ...rest.slice(1)], nearestWith(['pnpm-lock.yaml'], cwd) || cwd)
  } else if (first === 'run' && WITHOUT_MEANING.test(rest[0])) {
    return translate(['run', ...rest.slice(1)], cwd)
  }
  const [name = '', ...words] = first === 'exec' ? rest : withoutRun(args)
  if (first !== 'exec' && hasScript(nearestWith(['package.json'], cwd) || cwd, name)) {
    return npm(name, words)
  }
  const command = name && program(name, foldersUpFrom(cwd).map((folder) => path.join(folder, 'node_modules', '.bin')))
  return command ? { files: [command], args: words, cwd } : null
}

module.exports = function (args) {
  const real = realYarn()
  const at = args.indexOf('--cwd')
  const own = yarnProjectAround(at < 0 ? process.cwd() : path.resolve(args[at + 1] || ''))
  // The project whose script this is may still have the lockfile that was imported.
  const translated = real && own && own !== process.env.PNPM_SCRIPT_SRC_DIR ? null : translate(args, process.cwd())
  if (translated) {
    return translated
  }
  // Yarn's install would replace the workspace's node_modules.
  const words = args.filter((arg) => !arg.startsWith('-'))
  const installs = words.length === 0 ? !/^(-v|--version)$/.test(args[0]) : INSTALLING.test(words[0])
  return real && (own || !installs) ? { files: [real], args, failure: own ? null : advice(args) } : { error: advice(args) }
}
