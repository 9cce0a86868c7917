packages: [greeting]
nodeLinker: hoisted
nodeVersion: 20.18.0
# A link to a project would be a junction.
hoistWorkspacePackages: false
tasks:
  build:
    outputs: [dist/**]
