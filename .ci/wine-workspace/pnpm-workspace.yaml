packages: [greeting]
nodeLinker: hoisted
nodeVersion: 20.18.0
