def log = new File(basedir, 'build.log').text
assert log.contains('[greeting] Hello, world, after 2m')
assert log.contains('greeting: RAN')
assert log.contains('greeting-1.0.0.tgz holds [package.json, dist/greeting.txt]')
assert new File(basedir, 'frontend/pnpm-lock.yaml').text.contains('ms@2.1.3')
assert new File(basedir, 'frontend/target/jspnpm/greeting-1.0.0.tgz').isFile()

def loaded = new File(basedir, 'target/classes.log').text
assert loaded.contains('io.github.jspnpm.api.Jspnpm ')
assert !loaded.contains('org.apache.maven') && !loaded.contains('org.codehaus.plexus')
