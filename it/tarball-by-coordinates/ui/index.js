module.exports = `ui ${require('./package.json').version}`;
