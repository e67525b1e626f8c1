// eslint-disable-next-line @typescript-eslint/no-require-imports
module.exports = require('./resolver-for.cjs')('graphql-17');
