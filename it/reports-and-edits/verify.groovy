def read = { new File(basedir, it).text }

assert read('app/web/package.json').contains('"ui": "workspace:^"')
assert !read('pnpm-lock.yaml').contains('link:../../libs/theme')
assert read('app/web/node_modules/ui/package.json').contains('"ui"')

// The plugin is declared in the child alone, and reports from the command line still go to the top.
assert read('target/jspnpm/graph.mmd').contains('subgraph m0["reported-app"]')
assert read('target/jspnpm/graph.mmd').contains('subgraph m1["reports-and-edits"]')
assert read('target/jspnpm/list.json').contains('"path": "libs/ui"')
assert read('target/jspnpm/why.json').contains('"path": "app/web"')

def attached = new File(localRepositoryPath, 'it/reported-app/1/reported-app-1-npm-cyclonedx.json')
assert attached.text == read('app/target/jspnpm/bom.json')
assert attached.text.contains('pkg:npm/ui@1.0.0')
