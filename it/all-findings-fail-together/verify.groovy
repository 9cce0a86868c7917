def log = new File(basedir, 'build.log').text
assert log.contains('ERR_PNPM_DISALLOW_WORKSPACE_CYCLES')
assert log.contains('left/package.json:5') && log.contains('Did you mean "right"?')
assert log.contains('ERR_PNPM_CATALOG_ENTRY_NOT_FOUND_FOR_SPEC')
assert !log.contains('\tat io.github.jspnpm')
assert !new File(basedir, 'node_modules').exists()
