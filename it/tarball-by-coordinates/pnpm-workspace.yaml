packages:
  - ui
