packages:
  - '*/js'
