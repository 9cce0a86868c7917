def trace = new File(basedir, 'trace.txt').readLines()
assert trace.take(3) == ['build core', 'build ui', 'build admin']
assert trace[3..5].sort() == ['test admin', 'test core', 'test ui']

def names = ['admin', 'api', 'app', 'core', 'ui']
assert trace.drop(6).sort() == names.collect { 'build ' + it } + names.collect { 'test ' + it }
names.each { assert new File(basedir, "$it/target/jspnpm/$it-1.0.0.tgz").isFile() }

def log = new File(basedir, 'build.log').text
assert !log.contains('[WARNING]')
assert log.contains('(default-install) @ admin') && !log.contains('(default-install) @ java-only')
