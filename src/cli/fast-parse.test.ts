import fc from 'fast-check';
import { COMMANDS } from './commands/index.js';
import { fastParse } from './fast-parse.js';
import { parseWithYargs } from './parse-with-yargs.js';

test('yargs agrees with the fast parser on every command line that the fast parser accepts', () => {
  const flags = COMMANDS.flatMap((command) => Object.keys(command.flags).map((name) => [`--${name}`]));
  const valued = [
    ['--cwd', 'a b'],
    ['--cwd=007'],
    ['-s', 'x'],
    ['-s=x'],
    ['-m', '1'],
    ['-r', 'x'],
    ['-w'],
    ['--reporter', 'json'],
    ['--reporter=xml'],
    ['x'],
    ['--'],
  ];
  let accepted = 0;
  const property = fc.property(
    fc.constantFrom(...COMMANDS),
    fc.array(fc.constantFrom(...flags, ...valued), { maxLength: 3 }),
    (command, parts) => {
      const argv = [command.name, ...parts.flat()];
      const quick = fastParse(argv);
      if (!quick) return;
      accepted++;
      const full = parseWithYargs(argv);
      for (const name of Object.keys(command.flags))
        expect([argv, full.flags?.[name]]).toEqual([argv, quick.flags[name]]);
      expect(full.command).toBe(quick.command);
    },
  );
  fc.assert(property, { seed: 6, numRuns: 800 });
  expect(accepted).toBeGreaterThan(200);
});
