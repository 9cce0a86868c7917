new java.util.zip.ZipFile(new File(basedir, 'server/target/server-1.jar')).withCloseable { jar ->
    assert jar.getInputStream(jar.entries().find { it.name.endsWith('a.js') }).text == 'generated'
}
assert new File(basedir, 'api/target/jspnpm/client-1.0.0.tgz').isFile()
