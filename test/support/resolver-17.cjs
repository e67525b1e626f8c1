// eslint-disable-next-line @typescript-eslint/no-require-imports
const resolve = require('./resolver.cjs');

/** As for a user of graphql 17: only our own deep imports, which the bundle holds, stay on 16. */
module.exports = (request, options) => {
  const users = options.basedir.includes('node_modules') ? /^graphql(?=\/|$)/ : /^graphql$/;
  return resolve(request.replace(users, 'graphql-17'), options);
};
