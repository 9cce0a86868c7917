packages: ['*/js']
