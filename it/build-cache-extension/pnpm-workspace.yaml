packages: [web]
