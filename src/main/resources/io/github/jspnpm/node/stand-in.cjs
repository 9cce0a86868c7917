// Starts the real pnpm, npm, npx or node-gyp, which the Maven build fetches on first use. See StandIns.java.
'use strict'
const { spawn } = require('child_process')
const fs = require('fs')
const os = require('os')
const path = require('path')

const ALIASES = { pn: ['pnpm'], pnpx: ['pnpm', 'dlx'], pnx: ['pnpm', 'dlx'] }
const PATIENCE_MILLIS = 10 * 60 * 1000

function read (file) {
  try {
    return JSON.parse(fs.readFileSync(file, 'utf8'))
  } catch (missing) {
    return null
  }
}

// Asking again each day costs no download, and tells the store that the tool is still in use.
function recall (tool) {
  const file = path.join(__dirname, `${tool}.json`)
  const known = read(file)
  const recent = known && Date.now() - fs.statSync(file).mtimeMs < 24 * 60 * 60 * 1000
  return recent && known.files.every((each) => fs.existsSync(each)) ? known : null
}

function ask (tool) {
  const request = path.join(__dirname, 'requests', `${process.pid}-${Date.now()}.${tool}`)
  const pause = new Int32Array(new SharedArrayBuffer(4))
  fs.writeFileSync(request, '')
  for (let waited = 0; waited < PATIENCE_MILLIS; waited += 20) {
    const answer = read(`${request}.answer`)
    if (answer) {
      fs.unlinkSync(`${request}.answer`)
      return answer
    }
    Atomics.wait(pause, 0, 0, 20)
  }
  return { error: 'The Maven build that would fetch it does not answer.' }
}

// The running Node's headers are wrong for an add-on that is built for another runtime, such as Electron.
function targetsOtherRuntime (args) {
  return args.some((arg) => /^--(target|runtime|dist-?url|nodedir)(=|$)/.test(arg)) ||
    Object.keys(process.env).some((name) => /^npm_config_(target|runtime|dist_?url)$/i.test(name))
}

function callFor (command, args) {
  const [tool, ...first] = ALIASES[command] || [command]
  return { tool, args: [...first, ...args], ...(tool === 'yarn' ? require('./yarn.cjs')(args) : {}) }
}

module.exports = function (command) {
  const call = callFor(command, process.argv.slice(2))
  const tool = call.tool
  const answer = tool === 'yarn' ? call : recall(tool) || ask(tool)
  if (answer.error) {
    console.error(tool === 'yarn' ? answer.error : `${tool} is not available. ${answer.error}`)
    process.exit(1)
  }
  const args = [...answer.files.slice(1), ...call.args]
  const defaults = tool === 'node-gyp' && targetsOtherRuntime(args) ? {} : answer.variables
  const options = { stdio: 'inherit', cwd: call.cwd, env: { ...defaults, ...process.env } }
  const quote = (arg) => `"${arg.replace(/(\\*)("|$)/g, '$1$1$2$2').replace(/%/g, '%%cd:~,%')}"`
  const child = /\.(cmd|bat)$/i.test(answer.files[0])
    ? spawn([answer.files[0], ...args].map(quote).join(' '), { ...options, shell: true })
    : spawn(answer.files[0], args, options)
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => child.kill(signal))
  }
  child.on('error', (error) => {
    console.error(`${tool} cannot be started. ${error.message}`)
    process.exit(126)
  })
  child.on('exit', (code, signal) => {
    if (code && call.failure) {
      console.error(call.failure)
    }
    process.exit(signal ? 128 + os.constants.signals[signal] : code)
  })
}
