def page = { version ->
    new java.util.zip.ZipFile(new File(basedir, "app/target/with-${version}.jar")).withCloseable { jar ->
        jar.getInputStream(jar.getEntry('META-INF/resources/page.txt')).text
    }
}

assert page('1.0.0') == 'ui 1.0.0'
assert page('1.1.0') == 'ui 1.1.0'
assert new File(basedir, 'app/pnpm-lock.yaml').text.contains('version: 1.1.0')
assert new File(basedir, 'build.log').text.contains('ERR_PNPM_TARBALL_INTEGRITY')
