import { listen } from '../../../test/support/http.js';
import { apolloServerWithContextAdapter } from './apollo.js';
import { graphqlYogaWithContextAdapter } from './yoga.js';

class Session {
  #role = 'guest';
  user = 'nobody';
  calls = 0;
  get role() {
    return this.#role;
  }
  set role(role) {
    this.#role = role;
  }
  who() {
    this.calls++;
    return `${this.user} ${this.#role}`;
  }
}

describe.each([
  ['Yoga', graphqlYogaWithContextAdapter],
  ['Apollo', apolloServerWithContextAdapter],
])('a class instance as the context on %s', (_, withContext) => {
  async function queryTwice(build, resolve) {
    const { server } = withContext(build)(
      { resolvers: { Query: { a: ([, , context]) => resolve(context).join() } } },
      { schema: { file: { content: 'type Query { a: String }' } }, context: () => ({ later: 'later' }) },
    );
    const { query } = await listen(server);
    return [(await query('{ a }')).data.a, (await query('{ a }')).data.a];
  }

  test('exposes the properties, methods and accessors of the instance', async () => {
    const results = await queryTwice(
      () => new Session(),
      (context) => {
        Object.assign(context, { user: 'ada', role: 'admin' });
        const { who, later, req } = context;
        return [who(), context.calls, { ...context }.user, context instanceof Session, later, req.method];
      },
    );
    expect(results).toEqual(Array(2).fill('ada admin,1,ada,true,later,POST'));
  });

  test.each([
    ['directly', (session) => session],
    ['by a function', (session) => () => session],
  ])("isolates each request's writes when one instance is supplied %s", async (_, supply) => {
    const results = await queryTwice(supply(new Session()), (context) => {
      const before = [context.user, context.role];
      Object.assign(context, { user: 'ada', role: 'admin' });
      return [...before, context.user, context.role];
    });
    expect(results).toEqual(Array(2).fill('nobody,guest,ada,admin'));
  });
});
