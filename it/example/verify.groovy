def log = new File(basedir, 'build.log').text
assert (log =~ /Tasks: .*/).collect() == ['Tasks: 6 ran, 0 restored, 0 skipped', 'Tasks: 0 ran, 0 restored, 6 skipped']
assert log.count('build$ tsc') == 3
assert log.count('Tests run: 1, Failures: 0, Errors: 0, Skipped: 0, ') == 2

['basket', 'ui'].each { assert new File(basedir, "target/jspnpm/example-$it-1.0.0.tgz").isFile() }
new java.util.zip.ZipFile(new File(basedir, 'server/target/server-1.0.0.jar')).withCloseable { jar ->
    assert jar.getEntry('META-INF/resources/index.html') != null
}
