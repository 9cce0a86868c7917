packages:
  - '*'
