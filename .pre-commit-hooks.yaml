# A copy may be in any file, so each run reads the whole repository, and
# answers for the files that pre-commit names. Runs in parallel would only
# repeat that reading.
- id: refrain-review
  name: refrain review
  description: Report the edits that missed their copy, and new doubled words.
  entry: refrain hook review
  language: golang
  types: [text]
  require_serial: true
- id: refrain
  name: refrain
  description: Report doubled words and repeated text in the lines being committed or pushed.
  entry: refrain hook lines
  language: golang
  types: [text]
  require_serial: true
- id: refrain-all
  name: refrain (whole repository)
  description: Report doubled words and repeated text anywhere in the repository.
  entry: refrain hook all
  language: golang
  types: [text]
  require_serial: true
