// Packs this package, installs it in a temporary folder, and runs smoke.js there.
//   node test/windows/run.js                     on Windows
//   node test/windows/run.js --wine NODE_EXE     on Linux; under-wine.sh does this
import { execSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const PACKAGES = [
  'graphql',
  'graphql-yoga',
  '@graphql-codegen/typescript-operations',
  '@graphql-codegen/near-operation-file-preset',
];

const { wine: nodeExe } = parseArgs({ options: { wine: { type: 'string' } } }).values;
const folder = fs.realpathSync.native(fs.mkdtempSync(join(tmpdir(), 'axolotl-windows-')));

/** On Windows, npm is a batch file, which only a shell can start. */
function npm(args, cwd = folder) {
  const command = `npm ${args.map((arg) => `"${arg}"`).join(' ')} --loglevel=error`;
  return execSync(command, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}

function installedVersion(project, name) {
  return JSON.parse(fs.readFileSync(join(project, 'node_modules', name, 'package.json'), 'utf8')).version;
}

function install() {
  npm(['pack', '--pack-destination', folder], ROOT);
  const [tarball] = fs.readdirSync(folder);
  fs.writeFileSync(join(folder, 'package.json'), '{ "type": "module" }\n');
  const flags = ['--prefix', folder, '--no-audit', '--no-fund', '--ignore-scripts', '--prefer-offline'];
  const packages = PACKAGES.map((name) => `${name}@${installedVersion(ROOT, name)}`);
  npm(['install', ...flags, `./${tarball}`, ...packages]);
  if (!nodeExe) return;

  // npm has installed the Linux build of each native package. `--force` lets it add the Windows build.
  const bindings = fs
    .readdirSync(join(folder, 'node_modules'))
    .filter((name) => name.startsWith('oxc-'))
    .map((name) => `@${name}/binding-win32-x64-msvc@${installedVersion(folder, name)}`);
  npm(['install', ...flags, '--force', ...bindings]);
}

function runSmokeTest() {
  fs.copyFileSync(new URL('smoke.js', import.meta.url), join(folder, 'smoke.js'));
  fs.cpSync(join(ROOT, 'fixtures/example'), join(folder, 'example'), { recursive: true });
  // Under Wine, Node cannot write to a Unix pipe, so its output goes to a file.
  const logPath = join(folder, 'smoke.log');
  const log = fs.openSync(logPath, 'w');
  const [command, ...args] = nodeExe ? ['wine', nodeExe] : [process.execPath];
  const { status, error } = spawnSync(command, [...args, '--test-reporter=spec', 'smoke.js'], {
    cwd: folder,
    stdio: ['ignore', log, log],
    timeout: 600_000,
  });
  fs.closeSync(log);
  console.log(fs.readFileSync(logPath, 'utf8'));
  if (error) throw error;
  return status ?? 1;
}

try {
  install();
  process.exitCode = runSmokeTest();
} finally {
  fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
