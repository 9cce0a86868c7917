// Fails unless each dependency is linked and built.
const fs = require('node:fs')

const { name, dependencies = {} } = JSON.parse(fs.readFileSync('package.json'))
for (const dependency of Object.keys(dependencies)) {
  require.resolve(dependency, { paths: [process.cwd()] })
}
fs.writeFileSync('built.js', '')
fs.appendFileSync('../../trace.txt', `build ${name}\n`)
