const inherited = Object.keys(process.env).filter((key) => /^npm_(config_local_prefix|package_|lifecycle_)/.test(key));

/** What npm tells its scripts about this package must not reach another project's npm. */
export const WITHOUT_OUR_NPM = Object.fromEntries(inherited.map((key) => [key, undefined]));
