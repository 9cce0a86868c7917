def notices = new java.util.zip.ZipFile(new File(basedir, 'target/notices-in-the-jar-1.jar')).withCloseable { jar ->
    jar.getInputStream(jar.getEntry('META-INF/THIRD-PARTY-NOTICES.txt')).text
}

assert notices.contains('widget@1.0.0') && notices.contains('The terms of the widget.')
assert !notices.contains('tool@')
assert new File(basedir, 'build.log').text.contains('The licence GPL-3.0-only is not allowed: tool@1.0.0')
