-- The filetypes that the server is attached to by default.
return {
  prose = {
    'asciidoc', 'gitcommit', 'markdown', 'markdown.mdx', 'mdx', 'org', 'plaintex', 'po', 'quarto', 'rmd', 'rst',
    'srt', 'tex', 'text', 'typst', 'vtt',
  },
  code = {
    'json', 'yaml', -- notebooks and OpenAPI
    'astro', 'c', 'cpp', 'cs', 'css', 'dart', 'go', 'haskell', 'html', 'java', 'javascript', 'javascriptreact',
    'kotlin', 'lua', 'objc', 'perl', 'php', 'python', 'r', 'ruby', 'rust', 'scala', 'sh', 'sql', 'svelte', 'swift',
    'typescript', 'typescriptreact', 'vue', 'zig',
  },
}
