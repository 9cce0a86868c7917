packages:
  - greeting
  - words
