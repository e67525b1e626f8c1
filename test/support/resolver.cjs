/** TypeScript sources import each other by their `.js` names. */
module.exports = (request, options) => {
  const fromSource = request.startsWith('.') && !options.basedir.includes('node_modules');
  try {
    return options.defaultResolver(fromSource ? request.replace(/\.js$/, '.ts') : request, options);
  } catch {
    return options.defaultResolver(request, options);
  }
};
