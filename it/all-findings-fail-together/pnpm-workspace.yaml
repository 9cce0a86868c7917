packages:
  - '*'
disallowWorkspaceCycles: true
