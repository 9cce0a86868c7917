exports.hello = 'Hello, world';
