def builds = new File(basedir, 'build.log').text.split('Scanning for projects').drop(1)
def restored = builds.collect { (it =~ /restoring it:(\S+) from cache/).collect { it[1] }.sort() }
assert restored[1] == ['bundle', 'java-only']
assert restored[3] == ['java-only']
assert builds[3].contains("Maven's build cache is off for this module")

new java.util.zip.ZipFile(new File(basedir, 'bundle/target/bundle-1.war')).withCloseable { war ->
    def jar = new java.util.zip.ZipInputStream(war.getInputStream(war.getEntry('WEB-INF/lib/server-1.jar')))
    while (!jar.nextEntry.name.endsWith('a.js')) {}
    assert jar.text == 'second'
}
