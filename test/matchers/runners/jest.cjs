const { expect, jest: mocks, test } = require('@jest/globals');

require('./suite.cjs')({ test, expect, fn: mocks.fn }, require(process.env.BUILT_MATCHERS));
