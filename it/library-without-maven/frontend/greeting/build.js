const fs = require('node:fs');

const greeting = `${require('words').hello}, after ${require('ms')(120000)}`;
fs.mkdirSync('dist', { recursive: true });
fs.writeFileSync('dist/greeting.txt', greeting);
console.log(greeting);
