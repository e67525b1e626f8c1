import { matchLetterCase } from './node-modules.js';

test.each([
  ['the drive', 'file:///C:/app/a.js', 'file:///c:/app/b.js', 'file:///c:/app/a.js'],
  ['a folder', 'file:///C:/APP/Lib/a.js', 'file:///C:/App/src/b.js', 'file:///C:/App/Lib/a.js'],
  ['a folder with an accent', 'file:///C:/%C3%A9/a.js', 'file:///C:/%C3%89/b.js', 'file:///C:/%C3%89/a.js'],
  ['nothing after a difference', 'file:///C:/a/LIB/a.js', 'file:///C:/b/lib/b.js', 'file:///C:/a/LIB/a.js'],
  ['nothing on another drive', 'file:///D:/APP/a.js', 'file:///c:/app/b.js', 'file:///D:/APP/a.js'],
])('matchLetterCase changes %s', (_, url, model, expected) => {
  expect(matchLetterCase(url, model)).toBe(expected);
});
