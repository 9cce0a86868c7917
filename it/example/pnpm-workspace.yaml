packages:
  - packages/*
  - server/web

catalog:
  preact: ^10.27.0
  preact-render-to-string: ^6.6.0
  typescript: ^7.0.0
  vite: ^8.0.0
  vitest: ^4.1.0

tasks:
  build:
    dependsOn: ['^build']
    outputs: ['dist/**']
  test:
    dependsOn: ['build']
    outputs: []
