import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

const tests = ['tests/**', '**/*.test.ts', '*.config.{js,ts}', '.*.cjs'];

export default defineConfig(
  globalIgnores(['dist', 'release', 'test-results', '.cache']),
  js.configs.recommended,
  tseslint.configs.recommendedTypeChecked,
  {
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      eqeqeq: 'error',
      'no-undef': 'off', // tsc knows the globals of each file
      'no-irregular-whitespace': ['error', { skipTemplates: true, skipRegExps: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    files: ['app/**'],
    extends: [reactHooks.configs.flat.recommended],
    rules: {
      'no-restricted-globals': ['error', 'process', 'require', 'Buffer'],
      'no-restricted-syntax': [
        'error',
        { selector: 'JSXAttribute[name.name="dangerouslySetInnerHTML"]', message: 'Text from logs must stay text.' },
        { selector: 'JSXText[value=/[A-Za-z]{4,}/]', message: 'Put words in the strings file, in both languages.' },
        {
          selector: 'JSXAttribute[name.name=/^(label|title|placeholder|aria-label)$/] > Literal[value=/[A-Za-z]{4,}/]',
          message: 'Put words in the strings file, in both languages.',
        },
      ],
    },
  },
  { files: ['electron/**'], rules: { 'no-restricted-globals': ['error', 'window', 'document'] } },
  { files: tests, extends: [tseslint.configs.disableTypeChecked], rules: { 'no-restricted-globals': 'off' } },
);
