packages:
  - app/web
  - libs/*
