# A copy's other places may be in any file, so the hook reads the whole
# repository once and keeps the findings that touch the commit's lines.
- id: refrain
  name: refrain
  description: Report doubled words and repeated text in the lines being committed.
  entry: refrain check --since HEAD
  language: golang
  types: [text]
  pass_filenames: false
- id: refrain-all
  name: refrain (whole repository)
  description: Report doubled words and repeated text anywhere in the repository.
  entry: refrain check
  language: golang
  types: [text]
  pass_filenames: false
