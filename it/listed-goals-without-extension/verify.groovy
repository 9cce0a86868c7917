assert new File(basedir, 'frontend/library/node_modules/base/package.json').isFile()
assert new File(basedir, 'target/from-pom').list().findAll { it.endsWith('.tgz') } == ['library-1.0.0.tgz']
assert new File(basedir, 'target/from-command-line').list().findAll { it.endsWith('.tgz') } == ['base-2.1.0.tgz']

def log = new File(basedir, 'build.log').text
assert log.contains('Did you mean "disallowWorkspaceCycles"?')
assert !log.contains("Parameter 'filter' is unknown")
assert log.contains('jspnpm:pack (phase package)')
assert log.contains('ignoreWorkspaceCycles (flag; default false)')
