// eslint-disable-next-line @typescript-eslint/no-require-imports
const resolve = require('./resolver.cjs');

/** As for a user whose graphql is the package `alias`: only our own deep imports, which the bundle holds, stay ours. */
module.exports = (alias) => (request, options) => {
  const users = options.basedir.includes('node_modules') ? /^graphql(?=\/|$)/ : /^graphql$/;
  return resolve(request.replace(users, alias), options);
};
