import type { CodeFile } from '../../parser/code-file.js';

/** Makes a question about a file's text be worked out once, for as long as the file is kept. */
export function perFile<Answer>(question: (file: CodeFile) => Answer): (file: CodeFile) => Answer {
  const answers = new WeakMap<CodeFile, Answer>();
  return (file) => {
    if (!answers.has(file)) answers.set(file, question(file));
    return answers.get(file)!;
  };
}
