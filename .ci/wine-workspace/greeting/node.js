// The command tsc calls node, and must not get this file.
throw new Error('node.js was started in place of Node')
