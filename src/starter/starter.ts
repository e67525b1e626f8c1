import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { PlannedFile } from '../emitters/planned-file.js';
import { render } from '../emitters/template.js';
import { packageFile } from '../input/package-root.js';
import { originOf } from './origin.js';

const SUFFIX = '.template';

function packageName(folder: string): string {
  const plain = basename(folder).normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return plain.match(/[a-z\d]+/g)?.join('-') ?? 'api';
}

/** The hand-written files of a new project. */
export function starterFiles(root: string): PlannedFile[] {
  const slots = { name: JSON.stringify(packageName(root)), origin: JSON.stringify(originOf(packageFile())) };
  const templates = readdirSync(packageFile('templates/starter'), { recursive: true, encoding: 'utf8' });
  return templates
    .filter((name) => name.endsWith(SUFFIX))
    .map((name) => name.slice(0, -SUFFIX.length))
    .sort()
    .map((name) => ({
      path: join(root, name),
      text: render(`starter/${name}`, slots),
      basedOn: null,
      role: 'a starter file',
    }));
}
