// The library takes longer to load than a protocol takes to check. Only `require` is both lazy and
// synchronous, in Node and in a bundle for a browser.
module.exports = (text) => require('string-width').default(text);
